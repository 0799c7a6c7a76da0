namespace RateHpc.Data;

/// <summary>Settles the units of a series: the power of ten, or places, that makes its numbers decimals.</summary>
internal static class SeriesUnits
{
    /// <summary>No market rate is above 25% often, so a larger number is in percent.</summary>
    public const double LargestDecimal = 0.25;

    public static Notice ReadAsPercent =>
        Notice.Note(NoticeKind.Assumption, Invariant($"Rates are read as percent, since some are above {LargestDecimal} in size."));

    public static int Places(this RateUnits units) =>
        units switch
        {
            RateUnits.Percent => PlacesOf.Percent,
            RateUnits.BasisPoints => PlacesOf.BasisPoints,
            _ => PlacesOf.Decimals,
        };

    public static string Name(int places) =>
        places switch
        {
            PlacesOf.Decimals => "decimal",
            PlacesOf.Percent => "percent",
            _ => "basis points",
        };

    /// <summary>The places for the parts that state no unit.</summary>
    public static int Guess(IReadOnlyList<SeriesSource> parts, RateUnits? given, string subject)
    {
        if (given is { } units)
            return units.Places();
        SeriesSource[] silent = [.. parts.Where(IsSilent)];
        if (silent.Length == 0 || silent.Any(part => part.Numbers.Any(cell => Math.Abs(cell.Value) > LargestDecimal)))
            return PlacesOf.Percent;
        throw new InvalidInputException(
            Invariant(
                $"The units of {subject} are unclear: the file does not state them, and no rate is above {LargestDecimal} in size. Give options.Units = Percent or options.Units = Decimals."
            )
        );
    }

    /// <summary>The unit of a part's plain numbers. Cells with a percent sign or format are percent whatever it is.</summary>
    public static StatedUnit Of(SeriesSource part, int guessedPlaces, bool isGiven)
    {
        if (isGiven)
            return new(guessedPlaces, Decision.Given);
        if (part.Has(CellKind.Percent))
            return new(
                PercentMixture.PlainPlaces(part.Sheet, part.Column, part.Rows, part.Unit?.Places, PercentMixture.GiveUnits),
                "its cells are marked as percent"
            );
        return part.Unit ?? new(guessedPlaces, Invariant($"guessed, as some rates are above {LargestDecimal} in size"));
    }

    public static bool IsSilent(SeriesSource part) =>
        part is { Unit: null, IsUnreadable: false, IsBadNumbers: false } && !part.Has(CellKind.Percent);
}

namespace RateHpc.Cli;

internal static class SettlingCommand
{
    private const int MostValues = 32;

    public static CommandInfo Info =>
        new(
            "study settling",
            "The years until the rate's upper bound settles, by one or two parameters.",
            "ratehpc study settling --model vasicek:r0=0.04,kappa=2,theta=0.05,sigma=0.02 --vary kappa=1/2/4 --vary sigma=0.01/0.02",
            [
                .. SharedFlags.Model,
                new("vary", "KEY=A/B", "Values of a key of the model, one for each row. Give it once or twice.", FlagKind.Repeated),
                .. Bounds,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,vary,level,gap,report",
        };

    public static Flag[] Bounds =>
        [
            new("level", "P", "The confidence of the bounds (default 0.95)."),
            new("gap", "RATE", "Settled means this near the stationary upper bound (default 0.0001)."),
        ];

    public static (double Level, double Gap) ReadBounds(CommandFlags flags)
    {
        double level = flags.Number("level") ?? 0.95;
        Require.Level(level);
        return (level, Require.Positive(flags.Number("gap") ?? 1e-4, "gap"));
    }

    private static Work Plan(Context context)
    {
        var (level, gap) = ReadBounds(context.Flags);
        var varied = ReadVaried(context.Flags);
        var model = ModelCatalogue.Read(context);
        var variations = InvalidInputException.Within("--vary", () => Settling.Variations(model, varied));
        foreach (var (_, one) in variations)
            DistributionStudy.LawOf(one, one.Intervals.LastStart + 1);
        if (variations.TrueForAll(one => one.Model.Formulas.LawAt(double.PositiveInfinity) is null))
            throw new InvalidInputException("This model's rate has no known stationary law. Use one that reverts and takes no curve.");
        return new(() =>
        {
            context.Record["level"] = level;
            context.Record["gap"] = gap;
            double upper = DistributionStudy.Levels(level)[1];
            var cases = variations.ConvertAll(one => new SettlingCase(one.Values, Settling.Time(one.Model, upper, gap)));
            return SettlingView.Of(varied, cases, level, gap);
        });
    }

    private static VariedParameter[] ReadVaried(CommandFlags flags)
    {
        if (!flags.Has("vary"))
            throw flags.Missing("vary");
        var varied = Array.ConvertAll(flags.All("vary"), Parse);
        return varied.Length <= 2 && varied.DistinctBy(one => one.Name).Count() == varied.Length
            ? varied
            : throw new InvalidInputException("--vary makes a table, so it takes one key, or two different ones.");
    }

    private static VariedParameter Parse(string text)
    {
        string[] pair = text.Split('=', 2, StringSplitOptions.TrimEntries);
        double?[] values = pair.Length == 2 ? Array.ConvertAll(pair[1].Split('/'), CommandFlags.ParseNumber) : [null];
        if (values.Contains(null) || values.Length > MostValues)
            throw new InvalidInputException($"--vary must be a key and up to {MostValues} numbers, such as kappa=1/2/4, but is '{text}'.");
        return new(pair[0].ToLowerInvariant(), [.. values.OfType<double>().Distinct()]);
    }
}

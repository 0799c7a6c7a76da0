namespace RateHpc.Data;

/// <summary>The points of a curve as decimals, with what was assumed in reading them.</summary>
internal sealed record CurvePoints(double[] Maturities, double[] Values, CurveKind Kind, Compounding Compounding, Notice[] Notices)
{
    /// <summary>Whether they are the pillars of a bootstrapped curve, between which the log of the discount factor is straight.</summary>
    public bool IsLogLinear { get; init; }

    public static Notice Assumption =>
        Notice.Warning(
            NoticeKind.Assumption,
            "the curve is taken as continuously compounded zero rates. If it is not, give options.Compounding (annual for EIOPA) or options.Kind."
        );

    public static Notice Titled(CurveKind kind) =>
        Notice.Warning(
            NoticeKind.Assumption,
            $"the curve is read as {(kind == CurveKind.Forward ? "instantaneous forward rates" : "discount factors")}, as its titles say. If it is not, give options.Kind."
        );

    public static CurvePoints Read(string path, CurveFileOptions options)
    {
        var read = InputFile.WithinMemory(path, () => CurveSheets.Read(InputFile.Read(path, new(options.Layout)), options));
        var points = CurveChecks.Warned(read);
        if (options.Compounding is not null || points.Compounding == Compounding.Continuous)
            return points;
        string stated = $"The curve is read with {Names.Of(points.Compounding)} compounding, as the file says.";
        return points with { Notices = [.. points.Notices, Notice.Note(NoticeKind.Assumption, stated)] };
    }

    public Curve ToCurve() => (IsLogLinear ? LogLinearCurve.Through(Interpolate()) : Interpolate()).With(Notices);

    private Curve Interpolate()
    {
        if (Kind != CurveKind.Zero && Compounding != Compounding.Continuous)
            throw new InvalidInputException("Compounding applies to zero rates alone. Leave it out for this curve.");
        if (Kind == CurveKind.Forward)
            return Curve.FromForwardRates(Maturities, Values);
        if (Kind == CurveKind.Discount && Values.Any(value => value > 3))
            throw new InvalidInputException(
                Invariant($"A discount factor of {Values.Max()} is not plausible. If they are per 100, give options.Units = Percent.")
            );

        // A point at time 0 says nothing: its discount factor is 1 whatever the rate.
        int first = Maturities[0] == 0 && Maturities.Length > 1 ? 1 : 0;
        if (Kind == CurveKind.Discount)
            return Curve.FromDiscountFactors(Maturities[first..], Values[first..]);
        double[] rates = new double[Values.Length - first];
        for (int k = first; k < Values.Length; k++)
            rates[k - first] = Continuous(Values[k], Maturities[k]);
        return Curve.FromZeroRates(Maturities[first..], rates);
    }

    private double Continuous(double rate, double maturity) =>
        Compounding switch
        {
            Compounding.Annual => Scalar.Log(1 + rate),
            Compounding.Semiannual => 2 * Scalar.Log(1 + rate / 2),
            Compounding.Simple => Scalar.Log(1 + rate * maturity) / maturity,
            _ => rate,
        };
}

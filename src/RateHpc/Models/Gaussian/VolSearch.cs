namespace RateHpc;

/// <summary>The unknowns of a calibration: their names and ranges, where to start, and the parameters that they stand for.</summary>
internal sealed record VolSearch(string[] Names, SearchRange[] Ranges, double[][] Starts, Func<double[], VolParameters> Parameters)
{
    private const double HighestSigma = 0.1;
    private const double UsualKappa = 0.03;

    private static readonly SearchRange Kappa = new(-0.1, 3, Scale: 0.1);
    private static readonly SearchRange Sigma = new(1e-5, HighestSigma, Scale: 0.01);

    /// <summary>Puts a point in its one standard form.</summary>
    public Func<double[], double[]> Tidy { get; private init; } = point => point;

    /// <summary>The level is a typical quoted vol.</summary>
    public static VolSearch For(VolModel model, double? kappa, double level)
    {
        if (model == VolModel.G2)
            return kappa is null ? TwoFactors(level) : throw OnlyForOneFactor("options.Kappa");
        if (kappa is { } given)
            return new(["sigma"], [Sigma], OnlyFrom(level), p => new([given], [p[0]], []));
        return new(["kappa", "sigma"], [Kappa, Sigma], OnlyFrom(UsualKappa, level), p => new([p[0]], [p[1]], []));
    }

    public static void CheckPiecewise(VolModel model)
    {
        if (model == VolModel.G2)
            throw OnlyForOneFactor("options.Piecewise");
    }

    /// <summary>One more sigma, after those that hold until the times. Its square is searched, since that has a slope at zero.</summary>
    public static VolSearch NextSigma(double kappa, double[] earlier, double[] until, double level) =>
        new(
            [Invariant($"sigma{earlier.Length + 1}")],
            [new(0, HighestSigma * HighestSigma, level * level)],
            OnlyFrom(level * level),
            p => new([kappa], [.. earlier, Math.Sqrt(p[0])], until)
        );

    /// <summary>Many starts stall where one factor does all the work. The faster factor comes first.</summary>
    private static VolSearch TwoFactors(double level)
    {
        double[] fastKappas = [0.15, 0.5, 1.5];
        (double Share, double Rho)[] mixes = [(1.2, -0.9), (0.3, -0.95), (0.6, 0.3)];
        double[][] starts =
        [
            .. from fast in fastKappas from mix in mixes select new[] { fast, mix.Share * level, UsualKappa, 1.1 * level, mix.Rho },
        ];
        return new(
            ["kappa1", "sigma1", "kappa2", "sigma2", "rho"],
            [Kappa, Sigma, Kappa, Sigma, new(-1, 1, Scale: 1)],
            starts,
            p => new([p[0], p[2]], [p[1], p[3]], [], p[4])
        )
        {
            Tidy = p => p[0] >= p[2] ? p : [p[2], p[3], p[0], p[1], p[4]],
        };
    }

    private static double[][] OnlyFrom(params double[] start) => [start];

    private static InvalidInputException OnlyForOneFactor(string option) => new($"Only hull-white takes {option}. Leave it out for g2.");
}

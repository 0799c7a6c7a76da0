namespace RateHpc;

/// <summary>A model that can be calibrated to the vols of swaptions and caps.</summary>
public enum VolModel
{
    /// <summary>One factor, with a constant or a piecewise sigma.</summary>
    HullWhite,

    /// <summary>Two correlated factors.</summary>
    G2,
}

/// <summary>The numbers of either model. With one kappa, the sigmas hold in turn until the times.</summary>
internal sealed record VolParameters(double[] Kappa, double[] Sigma, double[] Until, double? Rho = null)
{
    /// <summary>As the tool's --model takes it, to the last bit.</summary>
    public string Specification
    {
        get
        {
            static string List(double[] values) => string.Join('/', values.Select(value => Invariant($"{value}")));
            string shared = $"kappa={List(Kappa)},sigma={List(Sigma)}";
            if (Rho is { } rho)
                return Invariant($"g2:{shared},rho={rho}");
            return Until.Length == 0 ? $"hull-white:{shared}" : $"hull-white:{shared},until={List(Until)}";
        }
    }

    /// <summary>The values are in the order of the model's own parameters.</summary>
    public VolParameters With(double[] values) =>
        Rho is null ? new([values[0]], values[1..], Until) : new([values[0], values[2]], [values[1], values[3]], [], values[4]);

    public GaussianFactors FactorsOn(Curve curve) =>
        Rho is { } rho ? new(curve, Kappa, Sigma, rho) : new(curve, Kappa, [1]) { Steps = new(Sigma, Until) };

    public Model ModelOn(Curve curve) =>
        Rho is { } rho ? new G2(curve, Kappa[0], Sigma[0], Kappa[1], Sigma[1], rho) : HullWhite.Piecewise(curve, Kappa[0], Sigma, Until);
}

/// <summary>The unknowns of a calibration: their names and ranges, where to start, and the parameters that they stand for.</summary>
internal sealed record VolSearch(string[] Names, SearchRange[] Ranges, double[][] Starts, Func<double[], VolParameters> Parameters)
{
    private const double HighestSigma = 0.1;

    private static readonly SearchRange Kappa = new(-0.1, 3, Scale: 0.1);
    private static readonly SearchRange Sigma = new(1e-5, HighestSigma, Scale: 0.01);

    /// <summary>Puts a point in its one standard form.</summary>
    public Func<double[], double[]> Tidy { get; private init; } = point => point;

    /// <summary>The level is a typical quoted vol.</summary>
    public static VolSearch For(VolModel model, double? kappa, double level)
    {
        if (model == VolModel.G2)
            return kappa is null ? TwoFactors(level) : throw OnlyForOneFactor("options.Kappa");
        return kappa is { } given
            ? new(
                ["sigma"],
                [Sigma],
                [
                    [level],
                ],
                p => new([given], [p[0]], [])
            )
            : new(
                ["kappa", "sigma"],
                [Kappa, Sigma],
                [
                    [0.03, level],
                ],
                p => new([p[0]], [p[1]], [])
            );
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
            [
                [level * level],
            ],
            p => new([kappa], [.. earlier, Math.Sqrt(p[0])], until)
        );

    /// <summary>Many starts stall where one factor does all the work. The faster factor comes first.</summary>
    private static VolSearch TwoFactors(double level)
    {
        double[] fastKappas = [0.15, 0.5, 1.5];
        (double Share, double Rho)[] mixes = [(1.2, -0.9), (0.3, -0.95), (0.6, 0.3)];
        double[][] starts =
        [
            .. from fast in fastKappas from mix in mixes select new[] { fast, mix.Share * level, 0.03, 1.1 * level, mix.Rho },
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

    private static InvalidInputException OnlyForOneFactor(string option) => new($"Only hull-white takes {option}. Leave it out for g2.");
}

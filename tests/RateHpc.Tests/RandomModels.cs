namespace RateHpc.Tests;

/// <summary>Every model of rates, with parameters as real fits give them: low rates, little reversion, a failed Feller condition.</summary>
internal sealed class RandomModels(uint seed)
{
    private readonly Random _random = new((int)seed);

    public static string[] Names =>
        [
            "vasicek",
            "cir",
            "cir-absorbed",
            "ckls",
            "black-karasinski",
            "one-factor",
            "hull-white",
            "g2",
            "hjm-gaussian",
            "hjm-proportional",
            "hjm-table",
            "fong-vasicek",
            "longstaff-schwartz",
            "bond-gaussian",
            "bond-sqrt",
            "bond-stochastic",
        ];

    /// <summary>What the last model's rates cannot fall below.</summary>
    public double Floor { get; private set; }

    public double Between(double low, double high) => low + (high - low) * _random.NextDouble();

    /// <summary>Even in the logarithm.</summary>
    public double Scale(double low, double high) => low * Math.Pow(high / low, Between(0, 1));

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    public Model Next(string name)
    {
        double shift = OneOf(0, 0, 0.01);
        Floor = name switch
        {
            "cir" or "cir-absorbed" or "ckls" => -shift,
            "black-karasinski" or "longstaff-schwartz" or "hjm-proportional" => 0,
            _ => double.NegativeInfinity,
        };
        return name switch
        {
            "vasicek" => new Vasicek(Between(-0.01, 0.05), Scale(0.005, 0.8), Between(0.02, 0.05), Sigma()),
            "cir" => Cir(shift),
            "cir-absorbed" => new Cir(Scale(0.002, 0.05), Scale(0.02, 0.5), -shift - Scale(0.001, 0.02), Scale(0.03, 0.2), shift),
            "ckls" => Ckls(shift),
            "black-karasinski" => new BlackKarasinski(Scale(0.002, 0.06), Scale(0.02, 0.5), Between(0.02, 0.05), Between(0.1, 0.5)),
            "one-factor" => OneFactor(),
            "hull-white" => new HullWhite(Curve(), Kappa(), Sigma()),
            "g2" => new G2(Curve(), Scale(0.3, 1), Between(0.005, 0.02), Scale(0.005, 0.05), Sigma(), Between(-0.99, 0.2)),
            "hjm-gaussian" => Hjm.Gaussian(Curve(), Factors(scale: 1)),
            "hjm-proportional" => Hjm.Proportional(Curve(), Factors(scale: 25)),
            "hjm-table" => Hjm.Gaussian(
                Curve(),
                Volatility.Table(
                    [0, 2, 10],
                    [
                        [Sigma(), Sigma(), Sigma()],
                    ]
                )
            ),
            "fong-vasicek" => FongVasicek(),
            "longstaff-schwartz" => LongstaffSchwartz(),
            "bond-gaussian" => BondVolatilityModel.Deterministic(Curve(), Factors(scale: 1)),
            "bond-sqrt" => BondVolatilityModel.SquareRoot(Curve(), Volatility.Exponential([Between(0.02, 0.06)], [Scale(0.05, 0.5)])),
            _ => Stochastic(),
        };
    }

    private double Kappa() => OneOf(Between(-0.02, 0.02), Scale(0.005, 0.1), Scale(0.02, 0.6));

    private double Sigma() => Between(0.004, 0.012);

    private Curve Curve() => RateHpc.Curve.Svensson(Between(0.02, 0.045), Between(-0.012, 0.012), -0.015, 0.006, 1.8, 11);

    private Volatility Factors(double scale) =>
        OneOf(1, 2) == 1
            ? Volatility.Exponential([scale * Sigma()], [Kappa()])
            : Volatility.Exponential([scale * Sigma(), scale * Sigma()], [Scale(0.01, 0.1), Scale(0.3, 1)]);

    private Cir Cir(double shift)
    {
        double kappa = OneOf(-Scale(0.01, 0.1), Scale(0.02, 0.1), Scale(0.05, 0.6));
        double level = kappa < 0 ? -Scale(0.001, 0.01) : Between(0.02, 0.06);
        return new(Scale(0.002, 0.05) - shift, kappa, level - shift, Between(0.04, 0.2), shift);
    }

    /// <summary>The volatility at a rate of 4% is from 50 to 250 basis points.</summary>
    private Ckls Ckls(double shift)
    {
        double gamma = OneOf(Between(0.1, 0.6), Between(0.6, 1), 1, Between(1, 2));
        double sigma = Between(0.005, 0.025) / Math.Pow(0.04, gamma);
        return new(Scale(0.002, 0.07) - shift, Scale(0.05, 0.6), Between(0.02, 0.07), sigma, gamma, shift);
    }

    /// <summary>Each interval is Gaussian, or has its edge at zero or below, and has a linear drift or a log one.</summary>
    private OneFactor OneFactor()
    {
        double gamma = OneOf(0.5, 0.75, 1, 1.5);
        double[] Interval()
        {
            double kappa = Scale(0.02, 0.6);
            double theta = Between(0.02, 0.06);
            double atTheta = Math.Pow(Sigma(), 1 / gamma);
            double atZero = OneOf(0, 0, 0.5, 1) * atTheta;
            double[] drift = OneOf<double[]>([kappa * theta, -kappa, 0], [0, kappa * Math.Log(theta), -kappa]);
            return [.. drift, atZero, (atTheta - atZero) / theta];
        }
        double[][] intervals = [Interval(), Interval()];
        double[] Each(int key) => Array.ConvertAll(intervals, interval => interval[key]);
        Floor = Each(3).Max() == 0 ? 0 : double.NegativeInfinity;
        return RateHpc.OneFactor.Piecewise(Scale(0.002, 0.06), [Between(0.2, 8)], Each(0), Each(1), Each(2), Each(3), Each(4), gamma);
    }

    private FongVasicek FongVasicek()
    {
        double v0 = Scale(3e-5, 2e-4);
        double vbar = Scale(3e-5, 2e-4);
        return new(Between(0, 0.05), v0, Scale(0.15, 1), 0.04, Scale(0.4, 1.5), vbar, Between(0.005, 0.02), Between(-0.7, 0.7));
    }

    private LongstaffSchwartz LongstaffSchwartz()
    {
        double x0 = Scale(0.1, 1);
        double y0 = Scale(0.05, 1);
        return new(x0, y0, Scale(0.002, 0.02), Scale(0.01, 0.05), Scale(0.1, 0.8), Scale(0.05, 0.8), Scale(0.05, 0.9), Scale(0.3, 1));
    }

    private BondVolatilityModel Stochastic()
    {
        var volatility = Volatility.Exponential([Sigma()], [Scale(0.01, 0.2)]);
        return BondVolatilityModel.Stochastic(Curve(), volatility, 1, Scale(0.5, 1.5), 1, Between(0.3, 1.3), [Between(-0.98, 0.3)]);
    }
}

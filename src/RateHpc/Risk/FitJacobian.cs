using MathNet.Numerics.LinearAlgebra;

namespace RateHpc;

/// <summary>
/// How a calibration's parameters θ move with its vols and its curves, without another search. At the fit each free one has
/// Fₖ = Σ (mⱼ − vⱼ)·∂mⱼ/∂θₖ = 0, over the quotes that set it, with m the model's vols and v the quoted. So dθ = −(∂F/∂θ)⁻¹dF. The errors
/// of a fit are too large to leave their terms out of ∂F/∂θ.
/// </summary>
internal sealed class FitJacobian
{
    /// <summary>Of a parameter's size. It is long, since differences are taken of differences.</summary>
    private const double Share = 3e-4;

    private const double LeastKappaOrRho = 0.1;

    private readonly VolCalibration _fit;
    private readonly QuotedOption[] _quoted;
    private readonly double[] _values;
    private readonly Matrix<double>? _inverse;

    public FitJacobian(VolCalibration fit)
    {
        _fit = fit;
        _quoted = [.. fit.Vols.Select(vol => vol.Option)];
        _values = [.. fit.Model.Parameters.Select(parameter => parameter.Value)];
        Free = FreeIn(fit);
        double[] SlopesIn(int k) => Slope(size => Conditions(fit.Market, _quoted, Moved(_values, k, size)), StepOf(k));
        _inverse = Free.Length == 0 ? null : Matrix<double>.Build.DenseOfColumnArrays(Free.Select(SlopesIn)).Inverse();
        if (_inverse?.ForAll(double.IsFinite) == false)
            throw new InvalidInputException("The vols do not settle every parameter, so the fit has no slope. Add quotes, or fit fewer.");
    }

    /// <summary>Among the model's parameters, those that were fitted and are not on a bound. Every move lists them in this order.</summary>
    public int[] Free { get; }

    public static int[] FreeIn(VolCalibration fit)
    {
        bool holdsKappa = fit.Options.Piecewise || fit.Options.Kappa is not null;
        string NameOf(int k) => fit.Options.Piecewise ? Invariant($"sigma{k}") : fit.Model.Parameters[k].Name;
        return [.. Enumerable.Range(0, fit.Model.Parameters.Count).Skip(holdsKappa ? 1 : 0).Where(k => !fit.OnBound.Contains(NameOf(k)))];
    }

    /// <summary>For each quote, the move per unit of its vol.</summary>
    public double[][] PerVol()
    {
        double[][] slopes = Array.ConvertAll(Free, k => VolSlopes(_fit.Market, _quoted, _values, k));
        return [.. _quoted.Select((option, j) => Undoing(Array.ConvertAll(slopes, own => -own[j] * option.VolPerQuoted)))];
    }

    /// <summary>The move per unit of a pillar.</summary>
    public double[] Per(QuotedPillar pillar)
    {
        var (step, moved) = RiskFactor.Pillar(new(Model: null, _fit.Market), pillar);
        double[] ConditionsAfter(double size)
        {
            var market = moved(size).Market!;
            return Conditions(market, Array.ConvertAll(_quoted, option => option.In(market)), _values);
        }
        return Undoing(Slope(ConditionsAfter, step));
    }

    private static double[] Slope(Func<double, double[]> after, double step) =>
        [.. after(step).Zip(after(-step), (up, down) => (up - down) / (2 * step))];

    private static double[] Moved(double[] values, int k, double size) => [.. values.Select((value, i) => i == k ? value + size : value)];

    private double[] Undoing(double[] changes) => _inverse is null ? [] : (-(_inverse * Vector<double>.Build.Dense(changes))).ToArray();

    /// <summary>Two steps keep it within its range.</summary>
    private double StepOf(int k)
    {
        var (_, value, lowest, highest) = _fit.Model.Parameters[k];
        double size = lowest == 0 ? value : Math.Max(LeastKappaOrRho, Math.Abs(value));
        return Math.Min(Share * size, Math.Min(value - lowest, highest - value) / 2);
    }

    private double[] Conditions(Market market, QuotedOption[] quoted, double[] values)
    {
        double[] errors = [.. Vols(market, quoted, values).Zip(quoted, (vol, option) => vol - option.Vol)];
        return Array.ConvertAll(Free, k => Scalar.Dot(errors, VolSlopes(market, quoted, values, k)));
    }

    /// <summary>∂m/∂θₖ of the quotes that set it, and zero for the others. A piecewise sigma is set by those of one expiry.</summary>
    private double[] VolSlopes(Market market, QuotedOption[] quoted, double[] values, int k)
    {
        double? expiry = _fit.Options.Piecewise ? quoted.Select(option => option.Expiry).Distinct().Order().ElementAt(k - 1) : null;
        int[] own = [.. Enumerable.Range(0, quoted.Length).Where(j => expiry is null || quoted[j].Expiry == expiry)];
        double[] found = Slope(size => Vols(market, Array.ConvertAll(own, j => quoted[j]), Moved(values, k, size)), StepOf(k));
        double[] slopes = new double[quoted.Length];
        foreach (var (j, slope) in own.Zip(found))
            slopes[j] = slope;
        return slopes;
    }

    private double[] Vols(Market market, QuotedOption[] quoted, double[] values) =>
        new VolFitter(market.DiscountCurve, CancellationToken.None).SearchedVols(_fit.Found.With(values), quoted);
}

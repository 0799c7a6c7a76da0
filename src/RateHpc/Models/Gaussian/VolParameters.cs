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

namespace RateHpc;

/// <summary>A model of interest rates under the pricing measure. Models are immutable, and can be shared between threads.</summary>
public abstract class Model
{
    private protected Model() { }

    /// <summary>Today's discount curve, or null where the model has no formula for it.</summary>
    public virtual Curve? InitialCurve => null;

    /// <summary>The numbers that the model was made from, apart from a curve or a table.</summary>
    internal abstract IReadOnlyList<Parameter> Parameters { get; }

    internal IReadOnlyList<SchemeSpec> Schemes => field ??= ListSchemes();

    internal virtual ClosedForms Formulas => new(InitialCurve);

    /// <summary>The fastest rate of decay in the model, per year. Steps much longer than its inverse are unstable.</summary>
    internal abstract double Speed { get; }

    /// <summary>The same for the first guess at a stable step, where volatility can outrun the drift.</summary>
    internal virtual double Stiffness => Speed;

    /// <summary>The intervals of constant coefficients, if every step must lie within one.</summary>
    internal virtual Intervals Intervals => Intervals.One;

    /// <summary>Something that a user should know about these parameters.</summary>
    internal virtual string? Note => null;

    /// <summary>Whether the "rate" is an asset's price.</summary>
    internal virtual bool IsAsset => false;

    /// <summary>
    /// How far each parameter moves when today's short rate, or the asset's price, rises by 1. Null for a model that is fitted to a curve.
    /// </summary>
    internal virtual double[]? StartDirection =>
        Parameters is [{ Name: "r0" or "s0" }, ..] ? [1, .. new double[Parameters.Count - 1]] : null;

    /// <summary>What no short, forward or zero rate up to this maturity can fall below.</summary>
    internal virtual double LowestRate(double maturity) => double.NegativeInfinity;

    /// <summary>Where a normal short rate is the only factor: the bonds at a time, by their maturity. Otherwise null.</summary>
    internal virtual Func<double, AffineBond>? BondsInNormalRate(double time) => null;

    /// <summary>What <c>auto</c> means. Prices may be extrapolated; scenarios may not.</summary>
    internal virtual Scheme BestScheme(bool forPrices) =>
        forPrices && Find(Scheme.Richardson) is not null ? Scheme.Richardson : Schemes[0].Name;

    /// <summary>A model with closed forms whose paths stay near this one's. Null where the model's own bonds are the controls.</summary>
    internal virtual Model? ControlModel(double horizon) => null;

    /// <summary>This model plus the function of time that makes it reprice another curve. Null if it takes no such shift.</summary>
    internal virtual Model? ShiftedTo(Curve curve) => null;

    /// <summary>A copy with other values of <see cref="Parameters"/>, in their order, and perhaps fitted to another curve.</summary>
    internal Model With(ReadOnlySpan<double> values, Curve? curve = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Parameters.Count);
        var copy = Rebuild(values.ToArray(), curve);
        return curve is null || copy.InitialCurve == curve
            ? copy
            : throw new InvalidInputException("This model makes its own curve, so it cannot be fitted to another.");
    }

    internal SchemeSpec? Find(Scheme scheme) => Schemes.FirstOrDefault(known => known.Name == scheme);

    internal SchemeSpec Spec(Scheme scheme) =>
        Find(scheme)
        ?? throw new InvalidInputException(
            $"This model has no {Names.Of(scheme)} scheme. Use {string.Join(" or ", Schemes.Select(known => Names.Of(known.Name)))}."
        );

    private protected abstract SchemeSpec[] ListSchemes();

    /// <summary>A model that makes its own curve ignores the one given. For the others, null means the present one.</summary>
    private protected abstract Model Rebuild(double[] values, Curve? curve);
}

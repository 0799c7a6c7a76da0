namespace RateHpc;

/// <summary>Which further settings a model understands.</summary>
internal enum ModelFamily
{
    Factor,
    ForwardCurve,
    BondVolatility,
}

/// <summary>A model of interest rates under the pricing measure. Models are immutable, and can be shared between threads.</summary>
public abstract class Model
{
    private protected Model() { }

    /// <summary>Today's discount curve, or null where the model has no formula for it.</summary>
    public virtual Curve? InitialCurve => null;

    internal virtual ModelFamily Family => ModelFamily.Factor;

    internal abstract Scheme[] Schemes { get; }

    /// <summary>The scheme that <see cref="Scheme.Richardson"/> extrapolates.</summary>
    internal virtual Scheme RichardsonBase => Scheme.Euler;

    /// <summary>The fastest rate of decay in the model, per year. Steps much longer than its inverse are unstable.</summary>
    internal abstract double Speed { get; }

    /// <summary>The same for the first guess at a stable step, where volatility can outrun the drift.</summary>
    internal virtual double Stiffness => Speed;

    /// <summary>Something that a user should know about these parameters.</summary>
    internal virtual string? Note => null;

    /// <summary>Whether the "rate" is an asset's price.</summary>
    internal virtual bool IsAsset => false;

    internal virtual ClosedForms Formulas => new(InitialCurve);

    /// <summary>What <c>auto</c> means. Prices may be extrapolated; scenarios may not.</summary>
    internal virtual Scheme BestScheme(bool forPrices) => forPrices && Schemes.Contains(Scheme.Richardson) ? Scheme.Richardson : Schemes[0];

    /// <summary>Why one of <see cref="Schemes"/> is unsound at these parameters, if it is.</summary>
    internal virtual string? Objection(Scheme scheme) => null;

    /// <summary>The weak order in the time step, or null for a scheme without bias.</summary>
    internal virtual double? Order(Scheme scheme) =>
        scheme switch
        {
            Scheme.Exact => null,
            Scheme.Richardson => Order(RichardsonBase) + 1,
            Scheme.Taylor2 => 2,
            _ => 1,
        };

    /// <summary>Whether discounted bond prices have exactly the initial curve as their mean, whatever the step.</summary>
    internal virtual bool HasExactMartingales(Scheme scheme) => Order(scheme) is null;

    /// <summary>Increments per step; none for a scheme that draws its own numbers.</summary>
    internal abstract int Factors(Scheme scheme);

    internal abstract PathPlan Plan(PathRequest request);
}

namespace RateHpc;

/// <summary>How a path moves from one time to the next.</summary>
public enum Scheme
{
    /// <summary>The best sound choice for the model and the job.</summary>
    Auto,

    /// <summary>Euler, with full truncation where the rate has a floor. Weak order 1.</summary>
    Euler,

    /// <summary>The classic Milstein scheme. Weak order 1.</summary>
    Milstein,

    /// <summary>The Itô-Taylor scheme of weak order 2.</summary>
    Taylor2,

    /// <summary>Extrapolation from two step sizes on the same increments: order 3 for short rates, 2 for the whole curve.</summary>
    Richardson,

    /// <summary>Draws from the exact transition law.</summary>
    Exact,

    /// <summary>Andersen's quadratic-exponential scheme for CIR and Longstaff-Schwartz.</summary>
    Qe,

    /// <summary>
    /// For CIR, CKLS and <see cref="OneFactor"/>: half a step of the drift, the noise, and the other half. Weak order up to 2.
    /// </summary>
    Split,

    /// <summary>
    /// For prices: draws each payment date straight from its law, and an option's under that date's forward measure. Only a random
    /// variance takes steps.
    /// </summary>
    Direct,
}

/// <summary>The rule that integrates an HJM curve over maturity.</summary>
public enum Quadrature
{
    /// <summary>Simpson's rule.</summary>
    Auto,

    /// <summary>Order 1 in the maturity step.</summary>
    Rectangle,

    /// <summary>Order 2 in the maturity step.</summary>
    Trapezoid,

    /// <summary>Order 4 in the maturity step.</summary>
    Simpson,

    /// <summary><see cref="Rectangle"/>, but a bond's price takes each cell at its left node. Order 1 in the maturity step.</summary>
    LeftRectangle,
}

/// <summary>What a scheme needs to know to turn increments into paths, apart from the grid.</summary>
internal sealed record Discretisation
{
    public const double DefaultMaturityStep = 0.25;

    public Quadrature Quadrature { get; init; } = Quadrature.Simpson;

    /// <summary>Years between the nodes of an HJM curve.</summary>
    public double MaturityStep { get; init; } = DefaultMaturityStep;

    /// <summary>Integrate the initial curve exactly, and apply the quadrature only to the change since. Off is the scheme of Krivko and Tretyakov.</summary>
    public bool Anchor { get; init; } = true;

    public bool ForwardMeasure { get; init; }

    /// <summary>Take bond volatilities at the start of each step, as Carverhill and Pang do, instead of the middle.</summary>
    public bool VolatilityAtStart { get; init; }

    /// <summary>Not null under the measure change: the weight λ that steers the rate at the last time towards an option's payoff.</summary>
    public double? Tilt { get; init; }
}

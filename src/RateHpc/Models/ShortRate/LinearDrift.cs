namespace RateHpc;

/// <summary>The drift Level − κx of the shifted rate x = r + Shift. Unlike κ(θ − x), this form also covers a constant drift.</summary>
internal readonly record struct LinearDrift(double Start, double Level, double Kappa, double Shift)
{
    /// <summary>The same drift for the rate r itself.</summary>
    public LinearDrift Unshifted() => new(Start - Shift, Level - Kappa * Shift, Kappa, Shift: 0);

    /// <summary>For models whose shifted rate cannot be negative.</summary>
    public LinearDrift AboveZero()
    {
        if (Start < 0)
            throw new InvalidInputException(Invariant($"r0 + shift must be zero or more, but is {Start}. Give a larger shift."));
        return this;
    }

    public double Mean(double t) => double.IsFinite(t) ? Start * Scalar.Exp(-Kappa * t) + Level * Decay.B(Kappa, t) : Level / Kappa;

    /// <summary>The unshifted mean after Euler or Milstein steps, while no floor is reached.</summary>
    public double EulerMean(double step, int steps)
    {
        double mean = Start;
        for (int k = 0; k < steps; k++)
            mean += (Level - Kappa * mean) * step;
        return mean - Shift;
    }
}

namespace RateHpc;

/// <summary>The law of a rate whose logarithm has a linear drift and a constant volatility.</summary>
internal sealed class LogNormalForms(LinearDrift logDrift, double sigma) : ClosedForms(curve: null)
{
    public override Law? LawAt(double time)
    {
        if (double.IsFinite(time))
            return Law.LogNormal(logDrift.Mean(time), sigma * sigma * Decay.B(2 * logDrift.Kappa, time));
        return logDrift.Kappa > 0 ? Law.LogNormal(logDrift.Mean(time), sigma * sigma * (0.5 / logDrift.Kappa)) : null;
    }
}

namespace RateHpc.Tests;

/// <summary>Hears progress at once, on the thread that reports it.</summary>
internal sealed class Listener(Action<double> listen) : IProgress<double>
{
    public void Report(double value) => listen(value);
}

namespace RateHpc;

/// <summary>How far one quantity of a scenario lies from the true path that has the same random numbers.</summary>
public sealed class PathError
{
    internal PathError(double? tenor, double rms, double standardError)
    {
        Tenor = tenor;
        Rms = rms;
        StandardError = standardError;
    }

    /// <summary>The years of a zero rate, 0 for the short rate, or null for the discount factor.</summary>
    public double? Tenor { get; }

    /// <summary>The root of the mean squared distance at the horizon. That of a rate is a decimal.</summary>
    public double Rms { get; }

    /// <summary>The standard error of <see cref="Rms"/>.</summary>
    public double StandardError { get; }
}

/// <summary>Measures the mean-square error of scenarios (Krivko and Tretyakov, section 6).</summary>
public static class PathStudy
{
    /// <summary>The finer path's own error takes 1% off a distance of order ½, and 2% off one of order 1.</summary>
    internal const int Refinement = 64;

    /// <summary>
    /// Runs each path beside one with 64 times the steps on the same Brownian motion, and under HJM on closer nodes. The errors are those of
    /// the short rate, the discount factor and each zero rate, in that order.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The scenarios. By default they are 2,048 paths, by Euler's scheme. <c>Every</c> is ignored.</param>
    /// <param name="cancellation">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or the scheme's steps cannot be coupled with finer ones.</exception>
    /// <exception cref="ArgumentNullException">The model, the options or one of their members is null.</exception>
    public static IReadOnlyList<PathError> Run(Model model, ScenarioOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Simulation);
        return new PathPair(model, options).Errors(options.Simulation.ToExecution(progress: null, cancellation));
    }
}

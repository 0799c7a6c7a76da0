namespace RateHpc;

/// <summary>Where the random increments come from.</summary>
public enum Sampler
{
    /// <summary>The best sound choice for the job.</summary>
    Auto,

    /// <summary>Gaussian increments from one pseudo-random stream per path.</summary>
    Pseudo,

    /// <summary>Scrambled Sobol points, in independent replicates.</summary>
    Sobol,

    /// <summary>Increments of ±1.</summary>
    Coin,

    /// <summary>
    /// Pseudo-random Gaussian increments made in single precision, which is faster. They have about seven digits and end at 6.76
    /// deviations. Paths and sums stay in double precision. It is never chosen by <see cref="Auto"/>.
    /// </summary>
    Pseudo32,
}

namespace RateHpc;

/// <summary>Sizes beyond which a run is refused at once. docs/commands.md lists them.</summary>
internal static class Limits
{
    public const int Years = 1000;
    public const int Steps = 1 << 20;
    public const long Paths = 1L << 40;
    public const int Threads = 4096;
    public const int Replicates = 4096;
    public const int Instruments = 20_000;
    public const int InstrumentsOfExposure = 1_000_000;
    public const int Factors = 64;
    public const int MaturityNodes = 20_000;
    public const int CashFlows = 5000;
    public const int Observations = 100_000;
    public const int StateSize = 256;

    /// <summary>That one instrument looks at on a path.</summary>
    public const int BondsObserved = 1 << 20;
    /// <summary>That a netting set is valued from, over all its dates.</summary>
    public const int BondsOfExposure = 1 << 23;

    public const int FitsOfExposure = 1 << 20;
    public const int ExerciseDates = 600;
    public const int ExerciseDatesInAll = 50_000;
    public const int NormalsBetweenExercises = 1 << 16;
    public const int Quotes = 5000;
    public const double Notional = 1e18;

    /// <summary>Numbers in a table that a run holds in memory: HJM coefficients, bond prices, forecast samples.</summary>
    public const long TableCells = 1 << 26;
}

namespace RateHpc.Cli;

/// <summary>The files that come with the tool, for which the word sample stands.</summary>
internal static class Samples
{
    public const string Word = "sample";
    public const string Series = "us-treasury-daily.parquet";
    public const string Curve = "curves/example.csv";
    public const string Portfolio = "portfolios/desk.csv";

    /// <summary>The sample's quotes, vols and trades are all by tenor, so any other business day serves too.</summary>
    public static DateOnly Date => new(2026, 6, 15);

    /// <summary>A file of that name comes first.</summary>
    public static bool AreMeant(string? path) => path == Word && !File.Exists(path);

    public static string OfMarket(string table) => $"market/{table}.csv";

    public static string PathOf(string sample) => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "data", sample));
}

namespace RateHpc.Cli;

/// <summary>Flags that several commands share.</summary>
internal static class SharedFlags
{
    public static Flag[] Common =>
        FlagTopic.Output.Of([
            new("output", "FILE", "Write the table as .parquet, .arrow, .feather or .csv."),
            new("compression", "NAME", "Parquet: snappy (default), none, zstd, gzip. Arrow: none (default), lz4, zstd."),
            new("report", "FILE", "Write a self-contained .html page with charts."),
            Flag.Switch("json", "Print the run, the summary and the rows as JSON."),
            Flag.Switch("quiet", "Hide notes and progress."),
            new("seed", "N", "Fixes the random numbers (default 1)."),
            new("threads", "N", "Default: every processor allowed. Changes no result."),
            new("vector-bits", "N", "512, 256, 128 or 64 (scalar). Default: the fastest. Changes no result."),
            new("shard", "I/N", "Do part I of N, counted from 0. merge joins the parts."),
        ]);

    public static Flag DateOrder =>
        new("date-order", "ORDER", "dmy, mdy or ymd, where the file's dates do not settle it.") { Topic = FlagTopic.Reading };

    public static Flag[] Model =>
        FlagTopic.Market.Of([
            new("model", "SPEC", "hull-white or g2 with --vols; name:key=value,... from 'ratehpc info'; or a file from calibrate."),
            .. Curve,
            .. MarketFlags.Vols,
        ]);

    public static Flag[] Curve =>
        FlagTopic.Market.Of([
            new("curve", "SPEC", "A table file, 'sample', flat:rate=R, svensson:... or a short-rate model."),
            .. MaturityFlags.Of(LayoutFlags.Curve.Prefix),
            new("curve-date", "DATE", "The date in a history of curves (default: the last), or of a table by date."),
            new("curve-units", "UNITS", "percent, decimal or bp."),
            new("curve-kind", "KIND", "zero, discount or forward, if the header does not say."),
            new("curve-compounding", "RULE", "Of zero rates: continuous (default), annual, semiannual or simple."),
            new("curve-maturity-column", "NAME", "The column of a table that holds its maturities or dates."),
            .. LayoutFlags.Curve.Flags,
            .. MarketFlags.Market,
            DateOrder,
        ]);

    public static Flag Instrument =>
        new("instrument", "SPEC", "name:key=value,... from 'ratehpc info'. Repeat it for more.", FlagKind.Repeated);

    public static Flag[] Portfolio =>
        [Instrument, new("portfolio", "FILE", "A table with one instrument per row, or 'sample'."), .. LayoutFlags.Portfolio.Flags];

    public static Flag[] Accuracy =>
        FlagTopic.Simulation.Of([
            new("tolerance", "E", "Choose steps and paths so that bias and 95% error stay within E (1 bp is 1e-4)."),
            new("max-paths", "N", "The most paths that a tolerance may use."),
            new("training", "N", "How hard exercise rules are trained, from 1 (default) to 4. A tolerance raises it by itself."),
        ]);

    public static Flag Scheme => new("scheme", "NAME", "auto, euler, milstein, taylor2, richardson, exact, qe, split or direct.");

    public static Flag[] Sampling =>
        FlagTopic.Simulation.Of([
            Scheme,
            new("sampler", "NAME", "auto, pseudo, sobol, coin, or pseudo32 (faster normals in single precision)."),
            new("bridge", "on|off", "Build paths by a Brownian bridge (default: on for sobol)."),
            new("variance", "LIST", "auto, none, or any of antithetic,control,measure-change,hedge."),
            new("paths", "N", "Paths in all, such as 1000000, 1e6 or 2^20."),
            new("replicates", "N", "Independent sets of Sobol paths, whose spread gives the error bar."),
        ]);

    public static Flag[] Stepping =>
        FlagTopic.Simulation.Of([
            new("steps", "N", "Steps up to the last simulated date."),
            new("quadrature", "RULE", "HJM: auto, rectangle, left-rectangle, trapezoid or simpson."),
            new("maturity-step", "YEARS", "HJM: the distance between the curve's nodes."),
            new("anchor", "on|off", "HJM: on takes today's curve exactly, and the rule only its change since."),
            new("measure", "NAME", "risk-neutral to price on such paths, or for HJM forward."),
            new("volatility-at", "POINT", "Bond-volatility form: mid (default) or start of each step."),
        ]);

    public static Flag[] Reading =>
        [
            new("from", "DATE", "Use nothing before this date (2020-01-31)."),
            new("to", "DATE", "Use nothing after this date."),
            new("units", "UNITS", "percent, decimal or bp, if the file does not say."),
            DateOrder,
            .. LayoutFlags.Series.Flags,
        ];

    public static Flag Dt => new("dt", "YEARS", "Time between observations, such as 1/250 (default: from the spacing).");

    public static Flag[] Fitting =>
        FlagTopic.Fitting.Of([
            new("series", "NAME", "The series, where the file holds several."),
            .. Reading,
            Dt,
            new("model", "NAME", "cir (default), vasicek or ckls."),
            new("method", "NAME", "gmm (default), iterated-gmm or mle."),
            new("constraint", "NAME", "none (default), mean-reverting or nonnegative."),
            new("lags", "N", "Newey-West lags (default 4), or auto."),
            new("shift", "RATE", "Added to every rate (default: per window, as needed)."),
            new("window", "N", "Observations in a fit (default 250; for calibrate, all)."),
        ]);

    public static Flag[] Rolling =>
        FlagTopic.Fitting.Of([
            new("every", "N", "Observations between the ends of windows (default 1)."),
            Flag.Switch("expanding", "Start every window at the first observation."),
        ]);

    public static Flag Level => new("level", "P", "The probability inside the band (default 0.9).");

    /// <summary>A flag that has a topic keeps it.</summary>
    public static Flag[] Of(this FlagTopic topic, Flag[] flags) =>
        Array.ConvertAll(flags, flag => flag.Topic == FlagTopic.Own ? flag with { Topic = topic } : flag);

    public static Flag[] Without(this Flag[] flags, params string[] names) => Array.FindAll(flags, flag => !names.Contains(flag.Name));
}

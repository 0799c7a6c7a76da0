using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>A fit, and the index in its series of the first observation of its window.</summary>
internal sealed record FittedWindow(int First, Fit Fit)
{
    public KappaInterval? Kappa { get; } = Fit.KappaInterval();
}

internal static class FitTable
{
    public const int RowBytes = 190;

    public static List<RecordBatch> Of(IReadOnlyList<FittedWindow> windows, RowTimes times) =>
        new TableBuilder<FittedWindow>(windows)
            .Time("start", times.Dated, row => times.Values[row.First])
            .Time("end", times.Dated, row => times.Values[row.First + row.Fit.Count - 1])
            .Count("n", row => row.Fit.Count)
            .Text("status", row => Names.Of(row.Fit.Status))
            .Real("shift", row => row.Fit.Shift)
            .Real("alpha", row => row.Fit.Alpha?.Value)
            .Real("beta", row => row.Fit.Beta?.Value)
            .Real("sigma", row => row.Fit.Sigma?.Value)
            .Real("kappa", row => row.Fit.Kappa)
            .Real("theta", row => row.Fit.Theta)
            .Real("alpha_se", row => row.Fit.Alpha?.StandardError)
            .Real("beta_se", row => row.Fit.Beta?.StandardError)
            .Real("sigma_se", row => row.Fit.Sigma?.StandardError)
            .Real("j", row => row.Fit.J)
            .Real("j_p", row => row.Fit.JPValue)
            .Real("gamma", row => row.Fit.Gamma?.Value)
            .Real("gamma_se", row => row.Fit.Gamma?.StandardError)
            .Real("log_likelihood", row => row.Fit.LogLikelihood)
            .Count("lags", row => row.Fit.Lags)
            .Text("model", row => Names.Of(row.Fit.Options.Model))
            .Real("last", row => row.Fit.Last)
            .Text("reason", row => row.Fit.Reason)
            .Real("kappa_lower", row => row.Kappa?.Lower)
            .Real("kappa_upper", row => row.Kappa?.Upper)
            .Build();
}

using System.Net;
using System.Text;

namespace RateHpc.Cli;

/// <summary>One page with no scripts and no links: the answer, warnings, charts, tables and settings.</summary>
internal sealed class HtmlReport
{
    private const int MostRows = 500;
    private const int UsualRows = 60;

    /// <summary>A table of so many rows stands above the charts, and a longer one below.</summary>
    private const int ShortRows = 12;

    /// <summary>On a narrow screen a table or a chart scrolls sideways, so that no label wraps and no text shrinks past reading.</summary>
    private const string Style =
        "body{font:15px/1.5 Helvetica,Arial,sans-serif;color:#222;background:#fff;max-width:920px;margin:2em auto;padding:0 1em;"
        + "overflow-wrap:break-word}h1{font-size:1.6em}h2{font-size:1.1em;margin:1.6em 0 .3em}"
        + "table{border-collapse:collapse;font-size:13px;font-variant-numeric:tabular-nums}"
        + "th,td{padding:3px 8px;border-bottom:1px solid #ddd;text-align:right;white-space:nowrap}.text{text-align:left}"
        + ".settings td{white-space:normal;overflow-wrap:anywhere}.settings th{vertical-align:top}"
        + ".table,.chart{overflow-x:auto}svg{display:block;width:100%;min-width:660px;max-width:900px;height:auto}"
        + ".hint{display:none}@media(max-width:690px){.hint{display:block}}.hint,.aside{color:#555;font-size:13px}"
        + "pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#f4f4f4;padding:.7em}"
        + ".verdict,.warning{border-left:4px solid #1f5fa8;background:#f3f7fb;padding:.1em 1em;margin:1em 0}.verdict ul{padding-left:1.2em}"
        + ".warning{border-color:#d1611f;background:#fdf5ef;padding:.7em 1em}";

    private readonly StringBuilder _page = new();

    private HtmlReport(string title) =>
        Add(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
                + $"<title>{Escape(title)}</title><style>{Style}</style></head><body>\n<h1>{Escape(title)}</h1>"
        );

    public static string Of(JsonObject run, Result result, IEnumerable<string> warnings, Execution execution)
    {
        var report = new HtmlReport($"ratehpc {run["command"]}");
        report.AddAnswer(result, warnings);
        report.Add("<p class=\"hint\">Charts and wide tables scroll sideways.</p>");

        // Streamed paths are too many to list.
        var table = (result.Digest ?? result.Readable ?? result.Batches) is List<RecordBatch> held
            ? new TextTable(held, result.Shown, result.RowsAreTheAnswer || result.ReportsAllRows ? MostRows : UsualRows)
            : null;
        if (table?.Rows <= ShortRows)
            report.AddTable(table, result.Legend);
        report.AddCharts([.. result.Charts()], execution);
        if (table?.Rows > ShortRows)
        {
            report.Add("<h2>Table</h2>");
            report.AddTable(table, result.Legend);
        }
        foreach (var (heading, side) in result.SideTables())
        {
            report.Add($"<h2>{Escape(heading.TrimEnd(':'))}</h2>");
            report.AddTable(side, legend: []);
        }
        report.AddSettings(run, result.Method);
        return report._page.Append("</body></html>\n").ToString();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void Add(string html) => _page.Append(html).Append('\n');

    private void AddAnswer(Result result, IEnumerable<string> warnings)
    {
        foreach (var (lead, grounds) in result.Verdicts)
        {
            string items = string.Concat(grounds.Select(ground => $"<li>{Escape(ground)}</li>"));
            Add($"<div class=\"verdict\"><p><strong>{Escape(lead)}</strong></p>{(items == "" ? "" : $"<ul>{items}</ul>")}</div>");
        }
        var cautions = result.Cautions.Select(caution => OptionNames.AsFlags(caution.ToString()));
        foreach (string warning in cautions.Union(warnings).Append(result.Failure).OfType<string>())
            Add($"<p class=\"warning\"><strong>{Escape(warning)}</strong></p>");
        foreach (string line in result.Headlines)
            Add($"<p>{Escape(line)}</p>");
    }

    private void AddTable(TextTable table, string[] legend)
    {
        string Row(string tag, Func<TextTable.Column, string> text)
        {
            string Cell(TextTable.Column column) => $"<{tag}{(column.IsText ? " class=\"text\"" : "")}>{Escape(text(column))}</{tag}>";
            return $"<tr>{string.Concat(table.Columns.Select(Cell))}</tr>";
        }
        Add($"<div class=\"table\"><table>{Row("th", column => column.Name)}");
        for (int row = 0; row < table.Rows; row++)
            Add(Row("td", column => column.Cells[row]));
        Add(table.Omitted > 0 ? $"</table></div><p>{table.Omitted:N0} rows are not shown.</p>" : "</table></div>");
        foreach (string line in legend)
            Add($"<p class=\"aside\">{Escape(line)}</p>");
    }

    private void AddCharts(Chart[] charts, Execution execution)
    {
        string[] drawings = new string[charts.Length];
        Driver.ForEach(charts.Length, execution, number => drawings[number] = charts[number].Svg(number));
        foreach (var (chart, drawing) in charts.Zip(drawings))
        {
            Add($"<h2>{Escape(chart.Title)}</h2>");
            if (chart.Caption is { } caption)
                Add($"<p>{Escape(caption)}</p>");
            _page.Append("<div class=\"chart\">").Append(drawing).Append("</div>\n");
        }
    }

    private void AddSettings(JsonObject run, string? method)
    {
        Add("<h2>Settings</h2>");
        if (method is not null)
            Add($"<p>{Escape(method)}</p>");
        Add($"<pre>{Escape(RunWords.Remake(run, null))}</pre>\n<table class=\"settings\">");
        foreach (var (key, value) in RunWords.Pairs(run))
            Add($"<tr><th>{Escape(key)}</th><td class=\"text\">{Escape(value)}</td></tr>");
        Add("</table>");
    }
}

using System.Net;
using System.Text;

namespace RateHpc.Cli;

/// <summary>One page with no scripts and no links: verdicts, headlines, warnings, a table, charts and settings.</summary>
internal static class HtmlReport
{
    private const int MostRows = 500;
    private const string Style =
        "body{font:15px/1.5 Helvetica,Arial,sans-serif;color:#222;max-width:920px;margin:2em auto;padding:0 1em}h1{font-size:1.6em}h2{font-size:1.1em;margin:1.6em 0 .3em}"
        + "table{border-collapse:collapse;font-size:13px}th,td{padding:3px 8px;border-bottom:1px solid #ddd;text-align:right}.text{text-align:left;overflow-wrap:anywhere}"
        + ".table{overflow-x:auto}svg{max-width:100%;height:auto}pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#f4f4f4;padding:.7em}"
        + ".verdict{border-left:4px solid #1f5fa8;background:#f3f7fb;padding:.1em 1em;margin:1em 0}.verdict ul{padding-left:1.2em}";

    public static string Of(JsonObject run, Result result, IEnumerable<string> warnings, Execution execution)
    {
        static string Escape(object? text) => WebUtility.HtmlEncode($"{text}");
        string title = Escape($"ratehpc {run["command"]}");
        var page = new StringBuilder(
            $"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>{title}</title><style>{Style}</style></head><body>\n<h1>{title}</h1>\n"
        );
        void Add(string html) => page.Append(html).Append('\n');
        void AddTable(TextTable table)
        {
            string Cells(string tag, Func<TextTable.Column, string> text) =>
                $"<tr>{string.Concat(table.Columns.Select(column => $"<{tag}{(column.IsText ? " class=\"text\"" : "")}>{Escape(text(column))}</{tag}>"))}</tr>";
            Add($"<div class=\"table\"><table>{Cells("th", column => column.Name)}");
            for (int row = 0; row < table.Rows; row++)
                Add(Cells("td", column => column.Cells[row]));
            Add(table.Omitted > 0 ? $"</table></div><p>{table.Omitted:N0} rows are not shown.</p>" : "</table></div>");
        }
        foreach (var (lead, grounds) in result.Verdicts)
        {
            string items = string.Concat(grounds.Select(ground => $"<li>{Escape(ground)}</li>"));
            Add($"<div class=\"verdict\"><p><strong>{Escape(lead)}</strong></p><ul>{items}</ul></div>");
        }
        string[] cautions = [.. result.Cautions.Select(caution => OptionNames.AsFlags(caution.ToString()))];
        foreach (string caution in cautions)
            Add($"<p><strong>{Escape(caution)}</strong></p>");
        foreach (string line in result.Headlines)
            Add($"<p>{Escape(line)}</p>");
        foreach (string warning in warnings.Except(cautions))
            Add($"<p><strong>{Escape(warning)}</strong></p>");
        if (result.Failure is { } failure)
            Add($"<p><strong>{Escape(failure)}</strong></p>");

        bool listsAll = result.RowsAreTheAnswer || result.ReportsAllRows;

        // Streamed paths are too many to list.
        var table = (result.Digest ?? result.Readable ?? result.Batches) is List<RecordBatch> held
            ? new TextTable(held, result.Shown, listsAll ? MostRows : 60)
            : null;
        bool isShort = table?.Rows <= 12;
        if (isShort)
            AddTable(table!);
        foreach (var (heading, side) in result.SideTables())
        {
            Add($"<h2>{Escape(heading)}</h2>");
            AddTable(side);
        }
        Chart[] charts = [.. result.Charts()];
        string[] drawings = new string[charts.Length];
        Driver.ForEach(charts.Length, execution, number => drawings[number] = charts[number].Svg(number));
        foreach (var (number, chart) in charts.Index())
        {
            Add($"<h2>{Escape(chart.Title)}</h2>");
            if (chart.Caption is { } caption)
                Add($"<p>{Escape(caption)}</p>");
            Add(drawings[number]);
        }
        if (table is not null && !isShort)
        {
            Add("<h2>Table</h2>");
            AddTable(table);
        }
        Add($"<h2>Settings</h2>\n<pre>{Escape(InfoCommand.Remake(run, null))}</pre>\n<table>");
        foreach (var (key, value) in InfoCommand.Pairs(run))
            Add($"<tr><th>{Escape(key)}</th><td class=\"text\">{Escape(value)}</td></tr>");
        Add("</table></body></html>");
        return page.ToString();
    }
}

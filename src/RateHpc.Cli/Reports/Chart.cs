using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace RateHpc.Cli;

internal enum Scale
{
    Linear,
    Log,

    /// <summary>Values are day numbers.</summary>
    Dates,
}

/// <summary>One chart, drawn as SVG. The exporter escapes all text.</summary>
internal sealed class Chart
{
    /// <summary>The colour of a line that others are measured against.</summary>
    public const int Grey = 7;

    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#1f5fa8", "#d1611f", "#2e8b57", "#a03a8c", "#7a6a1f", "#2a9db0", "#b03030", "#555555" }.Select(OxyColor.Parse),
    ];
    private readonly PlotModel _plot = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 13,
        PlotAreaBorderColor = OxyColors.Gray,
        Background = OxyColors.White,
        Padding = new(8, 8, 24, 8),
    };
    private readonly Scale _horizontal;
    private int _height = 380;

    public Chart(string title, string xLabel, string yLabel, Scale x = Scale.Linear, Scale y = Scale.Linear)
    {
        Title = title;
        _horizontal = x;
        _plot.Axes.Add(AxisOf(x, xLabel, AxisPosition.Bottom));
        _plot.Axes.Add(AxisOf(y, yLabel, AxisPosition.Left));
        _plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 16,
            }
        );
    }

    public string Title { get; }

    /// <summary>How to read it, where that is not plain.</summary>
    public string? Caption { get; private set; }

    /// <summary>Its horizontal values are day numbers, or the times of an undated series.</summary>
    public static Chart OverTime(string title, string label, bool dated) =>
        new(title, dated ? "Date" : "Time (years)", label, dated ? Scale.Dates : Scale.Linear);

    /// <summary>Bars that lie along the value axis, one per label, from the top.</summary>
    public static Chart Bars(string title, string valueLabel, IReadOnlyList<(string Label, double Value)> bars, Scale scale = Scale.Linear)
    {
        var chart = new Chart(title, valueLabel, "", scale);
        chart._plot.Axes[1] = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            ItemsSource = bars.Select(bar => Prose.Printable(Names.Shortened(bar.Label, 44))).ToList(),
        };
        chart._height = Math.Max(chart._height, 80 + 15 * bars.Count);
        chart._plot.Axes[0].MaximumPadding = 0.25;
        if (bars.Any(bar => bar.Value < 0))
            chart._plot.Axes[0].MinimumPadding = 0.25;
        var series = new BarSeries
        {
            FillColor = Palette[0],
            LabelMargin = 6,
            LabelFormatString = scale == Scale.Log || bars.Any(bar => Math.Abs(bar.Value) >= 1e4) ? "{0:#,0;-#,0;0}" : "{0:G4}",
            BaseValue = scale == Scale.Log ? bars.Min(bar => bar.Value) / 2 : 0,
        };
        series.Items.AddRange(bars.Select(bar => new BarItem(bar.Value)));
        return chart.With(series);
    }

    public Chart Line(
        string? name,
        IEnumerable<(double X, double? Y)> points,
        int colour,
        bool marked = false,
        bool faint = false,
        bool dashed = false
    )
    {
        var line = new LineSeries
        {
            Title = name is null ? null : Prose.Printable(Names.Shortened(name, 50)),
            Color = OxyColor.FromAColor(faint ? (byte)110 : byte.MaxValue, Palette[colour % Palette.Length]),
            StrokeThickness = faint ? 0.9 : 1.5,
            Dashes = dashed ? [4, 3] : null,
            MarkerType = marked ? MarkerType.Circle : MarkerType.None,
            MarkerFill = Palette[colour % Palette.Length],
        };
        line.Points.AddRange(Thinning.Extremes([.. points]).Select(point => new DataPoint(Horizontal(point.X), point.Y ?? double.NaN)));
        return With(line);
    }

    /// <summary>A line on logarithmic axes, which have no place for zero. It is marked unless it is dashed.</summary>
    public Chart LogLine(string? name, IEnumerable<(double X, double? Y)> points, int colour, bool dashed = false) =>
        Line(name, points.Where(point => point is { X: > 0, Y: > 0 }), colour, marked: !dashed, dashed: dashed);

    /// <summary>Bars that stand on zero, each between two horizontal values.</summary>
    public Chart Columns(string name, IEnumerable<(double From, double To, double Height)> columns, int colour)
    {
        var series = new RectangleBarSeries
        {
            Title = name,
            FillColor = Palette[colour % Palette.Length],
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach (var (from, to, height) in columns)
            series.Items.Add(new(Horizontal(from), 0, Horizontal(to), height));
        return With(series);
    }

    public Chart Band(string? name, IEnumerable<(double X, double? Low, double? High)> points)
    {
        var area = new AreaSeries
        {
            Title = name,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(60, Palette[0]),
        };
        foreach (var (x, low, high) in Thinning.Evenly([.. points.Where(point => point.Low + point.High is not null)]))
        {
            area.Points.Add(new(Horizontal(x), low!.Value));
            area.Points2.Add(new(Horizontal(x), high!.Value));
        }
        return With(area);
    }

    public Chart Captioned(string caption)
    {
        Caption = caption;
        return this;
    }

    /// <summary>Keeps a few wild values from flattening the rest.</summary>
    public Chart Between(double low, double high)
    {
        if (low < high)
        {
            _plot.Axes[1].Minimum = low - 0.1 * (high - low);
            _plot.Axes[1].Maximum = high + 0.1 * (high - low);
        }
        return this;
    }

    /// <summary>The charts of a page share one set of ids, so each gets its number in front of its own.</summary>
    public string Svg(int number) =>
        SvgExporter
            .ExportToString(_plot, 900, _height, isDocument: false, new WideText())
            .TrimStart('\uFEFF')
            .Replace("<svg ", $"<svg viewBox=\"0 0 900 {_height}\" ", StringComparison.Ordinal)
            .Replace("id=\"clipPath", $"id=\"chart{number}-clipPath", StringComparison.Ordinal)
            .Replace("url(#clipPath", $"url(#chart{number}-clipPath", StringComparison.Ordinal);

    private static Axis AxisOf(Scale scale, string label, AxisPosition position)
    {
        Axis axis = scale switch
        {
            Scale.Log => new LogarithmicAxis
            {
                LabelFormatter = value => value is >= 0.001 and < 1e6 ? $"{value:#,0.####}" : $"{value:0.#e0}",
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
            },
            Scale.Dates => new DateTimeAxis { IntervalLength = 90, StringFormat = "yyyy-MM-dd" },
            _ => new LinearAxis
            {
                IntervalLength = position == AxisPosition.Left ? 36 : 60,
                LabelFormatter = value => Math.Abs(value) is >= 1e4 and < 1e12 ? $"{value:#,0.##}" : $"{Math.Round(value, 10):G6}",
                MinimumPadding = position == AxisPosition.Left ? 0.04 : 0,
                MaximumPadding = position == AxisPosition.Left ? 0.04 : 0,
            },
        };
        axis.Title = label;
        axis.Position = position;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#e6e6e6");
        axis.AxisTitleDistance = 14;
        axis.MinorTickSize = 0;
        return axis;
    }

    private double Horizontal(double x) =>
        _horizontal == Scale.Dates ? DateTimeAxis.ToDouble(DateOnly.FromDayNumber((int)x).ToDateTime(default)) : x;

    private Chart With(Series series)
    {
        _plot.Series.Add(series);
        return this;
    }

    /// <summary>The browser chooses the font, so text is measured as in the widest usual one. The library's own guess clips legends.</summary>
#pragma warning disable CS0618 // Obsolete for drawing PDF; it is also the exporter's own default for measuring.
    private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.62 * fontSize * text.Length, 1.2 * fontSize);
    }
}

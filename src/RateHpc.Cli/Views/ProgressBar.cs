using Spectre.Console;

namespace RateHpc.Cli;

/// <summary>A bar with the time left. It appears only once work has run for half a second, so short jobs never pay for it.</summary>
internal sealed class ProgressBar(TextWriter? terminal, string label) : IProgress<double>, IDisposable
{
    /// <summary>Shows the cursor again, on a new line.</summary>
    public const string Restore = "\e[?25h\n";
    private readonly ManualResetEventSlim _finished = new();
    private Thread? _painter;
    private double _done;

    public bool IsShown => terminal is not null;

    public void Report(double value)
    {
        _done = value;
        if (
            _painter is null
            && new Thread(Wait) { IsBackground = true } is var painter
            && Interlocked.CompareExchange(ref _painter, painter, null) is null
        )
            painter.Start();
    }

    public void Dispose()
    {
        _finished.Set();
        _painter?.Join();
    }

    private void Wait()
    {
        if (!_finished.Wait(500))
            Paint();
    }

    private void Paint() =>
        AnsiConsole
            .Create(
                new()
                {
                    Out = new AnsiConsoleOutput(terminal!),
                    Interactive = InteractionSupport.Yes,
                    Ansi = AnsiSupport.Yes,
                }
            )
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(display =>
            {
                var task = display.AddTask(label, maxValue: 1);
                do task.Value = Math.Min(_done, 0.999);
                while (!_finished.Wait(100));
            });
}

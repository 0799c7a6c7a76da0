using System.Collections;

namespace RateHpc;

/// <summary>Scenarios as a stream of batches, in order of path. Each enumeration simulates them again, to the same bits.</summary>
public sealed class ScenarioSet : IEnumerable<ScenarioBatch>
{
    /// <summary>Steps longer than this, in years, bias a scheme that does not follow the transition law.</summary>
    private const double LongStep = 0.1;

    /// <summary>One that does follow it still integrates the rate between the ends of a step.</summary>
    private const double LongStepOfLaw = 1;

    private const double BasisPoint = 1e-4;

    private readonly Execution _execution;

    internal ScenarioSet(Scenarios scenarios, ScenarioOptions options, Execution execution)
    {
        Scenarios = scenarios;
        Options = options;
        _execution = execution;
    }

    /// <summary>The times on every path, in years, from 0 to the horizon.</summary>
    public IReadOnlyList<double> Times => field ??= Array.ConvertAll(Scenarios.Observations, observation => observation.Time);

    /// <summary>The tenors of the zero rates, in years.</summary>
    public IReadOnlyList<double> Tenors => Options.Tenors;

    /// <summary>How many paths there are.</summary>
    public long Paths => Scenarios.Recipe.Paths;

    /// <summary>The scheme used.</summary>
    public Scheme Scheme => Scenarios.Recipe.Scheme.Name;

    /// <summary>What to know before using the paths.</summary>
    public IReadOnlyList<Notice> Notices => field ??= FindNotices();

    internal int Threads => _execution.Threads;

    internal Scenarios Scenarios { get; }

    internal ScenarioOptions Options { get; }

    internal ScenarioSet WithoutProgress => new(Scenarios, Options, _execution.Silent);

    /// <summary>Each batch is valid until the next is asked for or the enumerator is disposed.</summary>
    public IEnumerator<ScenarioBatch> GetEnumerator()
    {
        foreach (var rows in PathBatches.Of(Scenarios, Options.Shard, _execution))
        {
            var batch = new ScenarioBatch(rows);
            try
            {
                yield return batch;
            }
            finally
            {
                batch.Expire();
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private List<Notice> FindNotices()
    {
        var notices = new List<Notice>();
        if (Scenarios.Model.Note is { } note)
            notices.Add(Notice.Note(NoticeKind.ModelParameters, note));
        if (Scenarios.Recipe.Scheme.Caution(Options.Horizon) is { } caution)
            notices.Add(Notice.Warning(NoticeKind.UnmeasuredBias, caution));
        if (Scenarios.ZeroRateError > BasisPoint)
        {
            string doubt = Invariant($"may be off by {Scenarios.ZeroRateError / BasisPoint:0.#} bp, or more at short tenors");
            notices.Add(Notice.Warning(NoticeKind.BiasAboveError, $"the zero rates come from solved bond prices, and {doubt}."));
        }
        if (Scenarios.Parts is > 1 and var parts)
            notices.Add(Notice.Note(NoticeKind.Method, Invariant($"Each step is split in {parts}, to keep the scheme stable.")));
        if (BiasOfLongSteps() is { } bias)
        {
            const string Remedy = "For the same dates with less bias, multiply options.Simulation.Steps and options.Every alike.";
            notices.Add(Notice.Note(NoticeKind.UnmeasuredBias, $"{bias} {Remedy}"));
        }
        return notices;
    }

    private string? BiasOfLongSteps()
    {
        var scheme = Scenarios.Recipe.Scheme;
        double step = Scenarios.Step;
        if (!scheme.HasBias || step <= (scheme.FollowsLaw ? LongStepOfLaw : LongStep))
            return null;
        string part = scheme.FollowsLaw ? "the discount factors of " : "";
        return Invariant($"Steps of {step:G3} years bias {part}the {Names.Of(Scheme)} scheme.");
    }
}

using System.Runtime.InteropServices;

namespace RateHpc.Cli;

internal static class InfoCommand
{
    public static CommandInfo Info =>
        new("info", "List the models and instruments, or say how a result file was made.", "ratehpc info", SharedFlags.Common, Plan)
        {
            Files = (0, 1),
        };

    private static Work Plan(Context context)
    {
        if (context.Flags.Files is not [var path])
            return new(() => Machine(context.Execution));
        if (Specification.IsBare(path) && !File.Exists(path))
            throw new InvalidInputException($"The file {path} does not exist. 'ratehpc info' alone lists the models and instruments.");
        var file = ResultFile.Open(context.Spared(path));
        return new(() => Describe(file));
    }

    private static Result Describe(ResultFile file)
    {
        string? command = file.Run["arguments"] is null ? null : RunWords.Remake(file.Run, file.Path);
        string[] origin = command is null ? ["A program wrote it with the library."] : ["This command makes it again:", "  " + command];
        string[] columns = [.. file.Schema.FieldsList.Select(field => field.Name)];
        return Listing(RunWords.Pairs(file.Run)) with
        {
            Summary = new()
            {
                ["command"] = command,
                ["rows"] = file.Rows,
                ["columns"] = JsonView.List(columns),
                ["run"] = file.Run.DeepClone(),
            },
            Headlines = [$"{file.Path} has {Names.Counted(file.Rows, "row")} of {string.Join(", ", columns)}.", .. origin],
        };
    }

    private static Result Machine(Execution execution)
    {
        static IEnumerable<(string, string)> Keys<T>(string role, Entry<T>[] entries) =>
            entries.Select(entry => ($"{role} {entry.Name}", string.Join<Key>(',', entry.Keys)));
        List<(string Key, string Value)> keys =
        [
            .. Keys("model", ModelCatalogue.Standalone),
            .. Keys("curve", CurveCatalogue.Formulas),
            .. Keys("instrument", InstrumentCatalogue.Entries),
            .. Keys("dated", DatedCatalogue.Listed),
        ];
        return Listing(keys) with
        {
            Readable = Listing([.. keys.SelectMany(Folded)]).Batches,
            Summary = new()
            {
                ["runtime"] = RuntimeInformation.FrameworkDescription,
                ["platform"] = RuntimeInformation.RuntimeIdentifier,
                ["processors"] = Environment.ProcessorCount,
                ["vector_widths"] = JsonView.List(VectorWidth.Available.Select(bits => (double)bits)),
            },
            Headlines =
            [
                $"ratehpc {RunRecord.Version} on {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}.",
                $"It uses {Names.Counted(execution.Threads, "thread")} and {execution.VectorBits}-bit vectors. "
                    + $"Widths here: {string.Join(", ", VectorWidth.Available)}.",
            ],
        };
    }

    /// <summary>A list that a table would cut short goes on in a further row.</summary>
    private static IEnumerable<(string, string)> Folded((string Key, string Value) pair)
    {
        const int Widest = 68;
        if (pair.Value.Length <= Widest)
            return [pair];
        int cut = pair.Value.LastIndexOf(',', Widest - 1) + 1;
        return Folded(("", pair.Value[cut..])).Prepend((pair.Key, pair.Value[..cut]));
    }

    private static Result Listing(List<(string Key, string Value)> pairs) =>
        new(new TableBuilder<(string Key, string Value)>(pairs).Text("key", pair => pair.Key).Text("value", pair => pair.Value).Build());
}

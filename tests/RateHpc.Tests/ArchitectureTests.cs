using System.Text.RegularExpressions;

namespace RateHpc.Tests;

public partial class ArchitectureTests
{
    /// <summary>The first is the files that lie directly in src/RateHpc.</summary>
    private static readonly string[] Layers =
    [
        "",
        "Simd",
        "Numerics",
        "Sampling",
        "Dates",
        "Curves",
        "Instruments",
        "Trades",
        "Models",
        "Simulation",
        "Exercise",
        "Recipes",
        "Scenarios",
        "Pricing",
        "Calibration",
        "Risk",
        "Exposure",
        "Forecasting",
        "Studies",
    ];

    /// <summary>The files of the tool that make models from what users write.</summary>
    private static readonly string[] ModelMakers = ["ModelCatalogue.cs", "Workload.cs"];

    private static readonly Type[] Types = typeof(Model).Assembly.GetTypes();

    [Fact]
    public void AFolderUsesOnlyTheFoldersBeforeIt()
    {
        var folders = Directory.GetDirectories(Repo.At("src/RateHpc")).Select(Path.GetFileName).Except(["bin", "obj"]);
        Assert.Equal(Layers.Skip(1).Order(), folders.Order());
        foreach (var (index, layer) in Layers.Index())
            NoneMentions(FilesOf(layer), TypesOf(Layers[(index + 1)..].SelectMany(FilesOf)));
    }

    /// <summary>No type test, cast or switch can be written without the name of a model, of one of its parts, or of a fitted model.</summary>
    [Fact]
    public void NothingDownstreamOfTheModelsAsksWhichItHas()
    {
        Type[] contracts = [typeof(Model), typeof(ClosedForms), typeof(PathPlan), typeof(PathKernel)];
        var kinds = Types.Where(type => !type.IsNested && contracts.Any(type.IsSubclassOf)).Select(type => type.Name.Split('`')[0]);
        string[] downstream =
        [
            .. Layers.SkipWhile(layer => layer != "Simulation").SelectMany(FilesOf),
            .. Sources("src/RateHpc.Data"),
            .. Sources("src/RateHpc.Cli").Where(file => !ModelMakers.Contains(Path.GetFileName(file))),
        ];

        // Fit.ToModel was released with that return type.
        NoneMentions(
            downstream,
            [.. kinds, nameof(Hjm), nameof(GetType)],
            code => code.Replace("ShortRateModel ToModel", "", StringComparison.Ordinal)
        );
        Assert.All(downstream, file => Assert.DoesNotMatch(@"\bFitModel\.|\(FitModel\)", Code(file)));
    }

    /// <summary>Two kernels run over observations, and not over paths.</summary>
    [Fact]
    public void PointersStopAtTheKernels() =>
        NoneMentions(
            Layers.Except(["Simd", "Sampling", "Models"])
                .SelectMany(FilesOf)
                .Where(file => Path.GetFileName(file) is not ("MomentConditions.cs" or "SquareRootDensity.cs")),
            ["unsafe", "Unsafe", "MemoryMarshal"]
        );

    [Fact]
    public void TheCoreTouchesNoFileAndDependsOnMathNetAlone()
    {
        Assert.Equal(
            ["MathNet.Numerics"],
            typeof(Pricer)
                .Assembly.GetReferencedAssemblies()
                .Select(name => name.Name)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );
        Assert.All(Sources("src/RateHpc"), file => Assert.DoesNotMatch(@"\b(File|Directory|Console)\.", Code(file)));
    }

    /// <summary>The runtime's transcendental functions may differ between machines, and so would our bits.</summary>
    [Fact]
    public void OnlyTheLanesNameAnInstructionSetAndNothingCallsTheRuntimesExp()
    {
        Assert.All(Sources("src/RateHpc").Where(file => !file.Contains("Simd", StringComparison.Ordinal)), file =>
            Assert.DoesNotMatch(@"Intrinsics|Vector(128|256|512)", Code(file))
        );
        Assert.All(Sources("src/RateHpc"), file => Assert.DoesNotMatch(@"\b(Math|double)\.(Exp|Log|Pow|Sin|Cos)\(", Code(file)));
    }

    private static void NoneMentions(IEnumerable<string> files, IEnumerable<string> names, Func<string, string> except = null)
    {
        var banned = names.ToHashSet();
        var mentions =
            from file in files
            from word in Words().Matches(except?.Invoke(Code(file)) ?? Code(file))
            where banned.Contains(word.Value)
            select $"{Path.GetFileName(file)} mentions {word.Value}";
        Assert.Empty(mentions.Distinct());
    }

    private static IEnumerable<string> TypesOf(IEnumerable<string> files) =>
        files.SelectMany(file => Declarations().Matches(Code(file))).Select(match => match.Groups[1].Value);

    private static IEnumerable<string> FilesOf(string layer) =>
        layer == "" ? Directory.GetFiles(Repo.At("src/RateHpc"), "*.cs") : Sources($"src/RateHpc/{layer}");

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Repo.At(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}", StringComparison.Ordinal));

    private static string Code(string file) => Prose().Replace(File.ReadAllText(file), "");

    [GeneratedRegex("//.*|\"[^\"\\n]*\"")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:public|internal)[\w ]* (?:class|record|struct|interface|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declarations();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Words();
}

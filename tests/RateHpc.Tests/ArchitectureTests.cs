using System.Text.RegularExpressions;

namespace RateHpc.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Layers =
    [
        "Simd",
        "Numerics",
        "Sampling",
        "Curves",
        "Instruments",
        "Models",
        "Simulation",
        "Pricing",
        "Calibration",
        "Forecasting",
        "Studies",
    ];

    [Fact]
    public void AFolderUsesOnlyTheFoldersBeforeIt()
    {
        Assert.Equal(
            Layers.Order(),
            Directory.GetDirectories(Repo.At("src/RateHpc")).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );
        string[] code = [.. Layers.Select(layer => string.Concat(Sources($"src/RateHpc/{layer}").Select(Code)))];
        for (int lower = 0; lower < Layers.Length; lower++)
        {
            var later = code[(lower + 1)..]
                .SelectMany(text => Declarations().Matches(text))
                .Select(match => match.Groups[1].Value)
                .ToHashSet();
            Assert.Empty(
                TypeUses()
                    .Matches(code[lower])
                    .Select(match => match.Groups["type"].Value)
                    .Where(later.Contains)
                    .Select(type => $"{Layers[lower]} uses {type}")
                    .Distinct()
            );
        }
    }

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

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Repo.At(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}", StringComparison.Ordinal));

    private static string Code(string file) => Prose().Replace(File.ReadAllText(file), "");

    [GeneratedRegex("//.*|\"[^\"\\n]*\"")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:public|internal)[\w ]* (?:class|record|struct|interface|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declarations();

    /// <summary>A name after new, or before a variable, or with a static member. A property of the same name is none of these but the last.</summary>
    [GeneratedRegex(
        @"new (?<type>[A-Z]\w+)|(?<![.\w])(?<type>[A-Z]\w+)(\?|\[\])? (?!is |with |switch |and |or |as |when |where )_?[A-Za-z]\w*\b|(?<![.\w])(?<type>[A-Z]\w+)\.[A-Z]\w+\("
    )]
    private static partial Regex TypeUses();
}

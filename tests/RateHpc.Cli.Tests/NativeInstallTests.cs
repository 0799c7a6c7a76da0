namespace RateHpc.Cli.Tests;

/// <summary>The scripts of tools/native, with shell scripts in place of the compiler and of both builds.</summary>
public sealed class NativeInstallTests : IDisposable
{
    /// <summary>An installed command in a folder with a space, and a copy of the scripts, so that they leave the checkout alone.</summary>
    private const string Setup = """
        unset "${!DOTNET_Enable@}"
        mkdir -p 'my tools/store' checkout/tools fake
        cp -r "$repo/tools/native" checkout/tools
        build() { printf '#!/bin/sh\nif [ "$1" = backtest ]; then for last; do :; done; echo %s > "$last"; else echo %s "$#" "$@"; fi\n' "$2" "$1"; }
        build portable same > 'my tools/store/RateHpc.Cli'
        ln -s store/RateHpc.Cli 'my tools/ratehpc'
        printf '#!/bin/sh\nfor last; do :; done; mkdir -p "$last" && cp -p "%s/compiled" "$last/RateHpc.Cli"\n' "$PWD" > fake/dotnet
        chmod +x 'my tools/store/RateHpc.Cli' fake/dotnet
        compiler_makes() { cat > compiled; chmod +x compiled; }
        add() { PATH=$PWD/fake:$PATH checkout/tools/native/add.sh "$PWD/my tools/ratehpc" > /dev/null; }
        run() { 'my tools/ratehpc' 'a b' '$c'; }

        """;

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheNativeBuildRunsOnlyOnItsOwnKindOfMachine()
    {
        var ran = Script(
            """
            build native same | compiler_makes
            add
            run
            DOTNET_EnableAVX512=0 run
            mv 'my tools' moved && moved/ratehpc && mv moved 'my tools'
            mv 'my tools'/store/ratehpc-x86-64-v* 'my tools/store/ratehpc-x86-64-v9-glibc-2.36'
            run
            """
        );
        Assert.Equal("native 2 a b $c\nportable 2 a b $c\nnative 0\nportable 2 a b $c\n", ran.Out);
    }

    [Theory]
    [InlineData(":", "The native build failed")]
    [InlineData("echo 'exit 134' | compiler_makes", "does not run here")]
    [InlineData("build native other | compiler_makes", "does not give the results")]
    public void ABuildThatFailsLeavesThePortableOne(string compile, string reason)
    {
        var ran = Script($"{compile}\nadd || echo refused\nrun\nls 'my tools/store'");
        Assert.Equal("refused\nportable 2 a b $c\nRateHpc.Cli\n", ran.Out);
        Assert.Contains(reason, ran.Error, StringComparison.Ordinal);
    }

    private Ran Script(string script)
    {
        string repo = $"repo={Shell.Quote(Repo.Root)}\n";
        bool hasBuild = Bash($"{repo}. \"$repo/tools/native/machine.sh\"; echo -n $native", _files.Folder).Succeeded().Out != "";
        Assert.SkipUnless(hasBuild, "This processor lacks the vector width of a native build, or the system lacks glibc.");
        return Bash(repo + Setup + script, _files.Folder).Succeeded();
    }
}

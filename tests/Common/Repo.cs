namespace RateHpc.Testing;

/// <summary>Files of the checkout, and the data beside it that may not be shipped.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string At(string relative) => Path.Combine(Root, relative);

    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(At(Path.Combine("../shared", relative)));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relative}, which may not be redistributed.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "RateHpc.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}

/// <summary>A folder that is removed afterwards.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("ratehpc-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string[] Names => [.. Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

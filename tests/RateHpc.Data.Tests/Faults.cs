namespace RateHpc.Data.Tests;

internal static class Faults
{
    /// <summary>A file on which release 1 was wrong, such as contracts/two-books.xlsx.</summary>
    public static string File(string name) => Repo.At("tests/reference/faults/" + name);
}

using System.Runtime.CompilerServices;

namespace RateHpc.Data;

/// <summary>Where a stream comes from: a file, or a named part of one.</summary>
internal sealed record Origin(string Path, Reading Reading, string? Name = null)
{
    /// <summary>Shared by all parts of one file.</summary>
    private readonly StrongBox<double> _unpacked = new();

    /// <summary>Whether it comes out of a zip or gzip file.</summary>
    public bool IsPacked { get; init; }

    /// <summary>As messages call it.</summary>
    public string Source { get; private init; } = Path;

    /// <summary>A part within this one. The word, such as "sheet", is null if the part is the only one and messages need not name it.</summary>
    public Origin Part(string name, string? word) =>
        this with { Name = Name is null ? name : $"{Name}/{name}", Source = word is null ? Source : $"{Source} ({word} {name})" };

    /// <summary>Holds all that is unpacked from one file to the limit.</summary>
    public void CountUnpacked(double bytes)
    {
        _unpacked.Value += bytes;
        InputFile.CheckUnpacked(Path, _unpacked.Value);
    }

    /// <summary>An archive can be made to hold itself.</summary>
    public void RefuseIfPacked()
    {
        if (IsPacked)
            throw new InvalidInputException($"{Source} is an archive within an archive. Unpack the outer one first.");
    }

    public Sheet NewSheet(string rowWord, bool isResult = false, bool isHidden = false) =>
        new(Source, rowWord, Reading) { Path = Path, Name = Name, IsResult = isResult, IsHidden = isHidden };
}

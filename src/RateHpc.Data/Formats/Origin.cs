namespace RateHpc.Data;

/// <summary>Where a stream comes from: a file, or a named part of one.</summary>
internal sealed record Origin(string Path, Reading Reading, string? Name = null)
{
    /// <summary>As messages call it.</summary>
    public string Source { get; private init; } = Path;

    /// <summary>A part within this one. The word, such as "sheet", is null if the part is the only one and messages need not name it.</summary>
    public Origin Part(string name, string? word) =>
        new(Path, Reading, Name is null ? name : $"{Name}/{name}") { Source = word is null ? Source : $"{Source} ({word} {name})" };

    public Sheet NewSheet(string rowWord, bool isResult = false, bool isHidden = false) =>
        new(Source, rowWord, Reading) { Path = Path, Name = Name, IsResult = isResult, IsHidden = isHidden };
}

using static RateHpc.Data.Tests.Packing;

namespace RateHpc.Data.Tests;

public sealed class ArchiveTests : FileTests
{
    private static readonly byte[] Earlier = Bytes("date,r\n2023-12-28,3\n2023-12-29,3.1\n");
    private static readonly byte[] Later = Bytes("date,r\n2024-01-02,3.2\n");

    [Fact]
    public void TheMembersOfAGzipFileAreOneText() =>
        Assert.Equal([0.03, 0.031, 0.032], Read([.. Gzip(Earlier), .. Gzip(Bytes("2024-01-02,3.2\n"))]).Values);

    [Fact]
    public void AGzipFileThatIsCutAnywhereIsRefused()
    {
        byte[] whole = Gzip(Earlier);
        for (int length = 2; length < whole.Length; length++)
            Check.Refused(() => Read(whole[..length]), "damaged, cut off");

        // A block that is only stored takes any bytes for its own, so nothing but the missing end shows the cut.
        byte[] stored = Gzip([.. Enumerable.Repeat(Earlier, 50).SelectMany(bytes => bytes)], System.IO.Compression.CompressionLevel.NoCompression);
        Check.Refused(() => Read(stored[..500]), "its end is missing");
    }

    [Fact]
    public void TheTablesOfAZipAreJoinedAndItsOtherFilesNamed()
    {
        byte[] book = Workbook.Of(
            [
                ["date", "r"],
                ["2024-01-03", 3.3],
            ]
        );
        byte[] zip = Zip(
            ("a/", []),
            ("a/2023.csv", Earlier),
            ("2024.txt", Later),
            ("b.xlsx", book),
            ("README", Bytes("Hello")),
            ("logo.png", [1, 0, 0, 0, 0, 9]),
            ("__MACOSX/._b.xlsx", [0])
        );
        var series = Read(zip);
        Assert.Equal([0.03, 0.031, 0.032, 0.033], series.Values);
        Told(series.Notices, "'README'", "no table");
        Told(series.Notices, "logo.png");
        Assert.Equal(["packed"], Files.Names);
        Assert.Equal([0.03, 0.031], Read(zip, "2023.csv").Values);
        Assert.Equal([0.033], Read(zip, "S0").Values);
    }

    [Fact]
    public void ABrokenTableInAZipIsAnErrorUnlessAnotherIsChosen()
    {
        byte[] zip = Zip(("good.csv", Earlier), ("bad.csv", Bytes("date,r\n2024-01-02,\"3\n")));
        Check.Refused(() => Read(zip), "(file bad.csv), line 2");
        Assert.Equal(2, Read(zip, "good.csv").Values.Length);
    }

    [Fact]
    public void AChangedDigitInAZipIsFound()
    {
        byte[] zip = Zip(System.IO.Compression.CompressionLevel.NoCompression, ("rates.csv", Earlier));
        zip[zip.AsSpan().IndexOf("3.1"u8)] = (byte)'4';
        Check.Refused(() => Read(zip), "checksum");
    }

    [Fact]
    public void ArchivesDoNotNestAndAnEmptyOneIsRefused()
    {
        Check.Refused(() => Read(Gzip(Gzip(Earlier))), "within an archive");
        Check.Refused(() => Read(Zip(("inner.zip", Zip(("a.csv", Earlier))))), "within an archive");
        Check.Refused(() => Read(Zip()), "is empty");
        Check.Refused(() => Read(Zip(("mimetype", Bytes("ods")))), "not an Excel workbook");
    }

    [Fact]
    public void AGzipBombIsRefusedBeforeItTakesMemory()
    {
        byte[] member = Gzip(new byte[1 << 24]);
        string path = Files.Write("bomb.gz", [.. Enumerable.Repeat(member, 65).SelectMany(bytes => bytes)]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Check.Refused(() => RateFile.Read(path), "unpacks to more than");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private RateSeries Read(byte[] bytes, string sheet = null) =>
        RateFile.Read(Files.Write("packed", bytes), new() { Layout = new() { Sheet = sheet } });
}

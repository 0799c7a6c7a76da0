using System.IO.Compression;
using System.Text.Json.Nodes;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Data.Tests;

/// <summary>Whatever the bytes, each reader gives a reading or a refusal, soon and in little memory.</summary>
public sealed class FuzzTests : FileTests
{
    private const long MostBytes = 64 << 20;

    private static readonly string[] Tokens =
    [
        .. "date maturity zero discount time instrument coupon year month 3M 1Y 1Y6M G2D X1 ZC025YR SVENY01 SVENYXX months id".Split(' '),
        .. "2024-01-02 2024-01-03 13/1/24 1/2/49 H1.1.9 45363 45364 2001 2002 2003 200111 200112 1950.12 1951.01".Split(' '),
        .. "3.5 0,1 1 0 -99.99 2% 1e308 €3.9 NA #REF! \" % x zcb zcb:maturity=1".Split(' '),
        "2.5 p",
        "Maturity Date",
        "",
    ];

    private static readonly FileLayout[] Layouts =
    [
        null,
        null,
        null,
        new() { HeaderRow = 2 },
        new() { DateColumn = "2" },
        new() { DateFormat = "yyyy", Missing = ["1"] },
        new()
        {
            HeaderRow = 1,
            DateColumn = "date",
            Separator = ' ',
        },
    ];

    public static TheoryData<string> Samples =>
        [
            .. Directory
                .GetFiles(Faults.File(""), "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Faults.File(""), path))
                .Where(name => Path.GetFileName(name) is not ("expected.json" or "filled-header.xlsx")),
            "../error-cells.xls",
        ];

    [Theory]
    [InlineData("csv", "none")]
    [InlineData("parquet", "none")]
    [InlineData("parquet", "snappy")]
    [InlineData("parquet", "zstd")]
    [InlineData("arrow", "none")]
    [InlineData("arrow", "lz4")]
    [InlineData("arrow", "zstd")]
    [InlineData("xlsx", "none")]
    public void ADamagedFileIsReadOrRefusedAndNeverCrashes(string kind, string compression)
    {
        int[] rows = [.. Enumerable.Range(0, 30)];
        using var stream = new MemoryStream();
        if (kind == "xlsx")
            stream.Write(
                Workbook.Of(
                    [
                        ["date", "r"],
                        .. rows.Select(row => new object[] { new DateOnly(2024, 1, 1 + row), 3.0 + row }),
                    ]
                )
            );
        else
            ResultWriter.Write(
                stream,
                ResultWriter.FormatOf("x." + kind),
                Enum.Parse<ResultCompression>(compression, true),
                new TableBuilder<int>(rows)
                    .Date("date", row => new(2024, 1, 1 + row))
                    .Text("series", _ => "r")
                    .Real("rate", row => 3.0 + row)
                    .Build(),
                () => new() { [ResultWriter.RunKey] = "{\"format_version\":1}" }
            );
        byte[] whole = stream.ToArray();
        Assert.Equal(30, RateFile.Read(Files.Write("whole", whole)).Values.Length);
        Check.ForAll(
            Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte, Gen.Bool),
            300,
            damage =>
            {
                var (at, value, cut) = damage;
                var error = Record.Exception(() =>
                    RateFile.Read(Files.Write("damaged", cut ? whole[..at] : [.. whole[..at], value, .. whole[(at + 1)..]]))
                );
                Assert.True(error is InvalidInputException || (error is null && (!cut || kind == "csv")), $"{damage}: {error}");
            }
        );
    }

    [Fact]
    public Task RandomTables() =>
        Soon(() =>
            Check.ForAll(
                Gen.Select(Pick(Tokens).Array[1, 5].Array[0, 7], Pick(Layouts)),
                3000,
                random =>
                    ReadEveryWay(Packing.Bytes(string.Join('\n', random.Item1.Select(cells => string.Join(';', cells)))), random.Item2)
            )
        );

    [Fact]
    public Task RandomJson()
    {
        static JsonNode Tree(PCG random, int depth)
        {
            string Token() => Tokens[random.Next((uint)Tokens.Length)];
            var children = Enumerable.Range(0, (int)random.Next(4)).Select(_ => Tree(random, depth - 1));
            return (depth == 0 ? 2 + random.Next(3) : random.Next(3)) switch
            {
                0 => new JsonArray([.. children]),
                1 => new JsonObject(children.Select(child => KeyValuePair.Create(Token(), child)).DistinctBy(pair => pair.Key)),
                2 => Token(),
                3 => random.Next(50_000) / 10.0,
                _ => null,
            };
        }
        return Soon(() => Check.ForAll(Gen.ULong, 1000, seed => ReadEveryWay(Packing.Bytes($"[{Tree(new(1, seed), 3)}]"), null)));
    }

    /// <summary>A workbook is damaged inside its zip, whose checksums would stop most damage at the door.</summary>
    [Theory]
    [MemberData(nameof(Samples))]
    public Task DamagedSamples(string name)
    {
        byte[] whole = File.ReadAllBytes(Faults.File(name));
        return Soon(() =>
            Check.ForAll(
                Gen.ULong,
                25,
                seed =>
                {
                    var random = new PCG(1, seed);
                    ReadEveryWay(
                        name.EndsWith(".xlsx", StringComparison.Ordinal) ? DamagedInside(whole, random) : Damaged(whole, random),
                        null
                    );
                }
            )
        );
    }

    private static Gen<T> Pick<T>(T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>The wait only turns a hang into a failure.</summary>
    private static Task Soon(Action work) => Task.Run(work).WaitAsync(TimeSpan.FromMinutes(5));

    /// <summary>One byte is changed, or a stretch is cut out, doubled or replaced by a token.</summary>
    private static byte[] Damaged(byte[] whole, PCG random)
    {
        int start = (int)random.Next((uint)whole.Length);
        int end = Math.Min(whole.Length, start + 1 + (int)random.Next(20));
        return random.Next(4) switch
        {
            0 => [.. whole[..start], (byte)random.Next(256), .. whole[(start + 1)..]],
            1 => [.. whole[..start], .. whole[end..]],
            2 => [.. whole[..end], .. whole[start..]],
            _ => [.. whole[..start], .. Packing.Bytes(Tokens[random.Next((uint)Tokens.Length)]), .. whole[end..]],
        };
    }

    private static byte[] DamagedInside(byte[] workbook, PCG random)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        var parts = zip
            .Entries.Select(entry => (Name: entry.FullName, Content: new BinaryReader(entry.Open()).ReadBytes((int)entry.Length)))
            .ToArray();
        int[] read = [.. Enumerable.Range(0, parts.Length).Where(k => parts[k].Name.Contains("work", StringComparison.Ordinal))];
        ref var part = ref parts[read[random.Next((uint)read.Length)]];
        part.Content = Damaged(part.Content, random);
        return Packing.Zip(parts);
    }

    private void ReadEveryWay(byte[] bytes, FileLayout layout)
    {
        string path = Files.Write("noise", bytes);
        Action[] readers =
        [
            () =>
                Assert.All(
                    RateFile.Read(path, new() { Layout = layout, Series = "3M" }).Values,
                    rate => Assert.True(double.IsFinite(rate))
                ),
            () => RateFile.Explain(path, new() { Layout = layout }),
            () => CurveFile.Read(path, new() { Layout = layout }),
            () =>
                CurveFile.Read(
                    path,
                    new()
                    {
                        Layout = layout,
                        Date = new(2024, 1, 2),
                        MaturityColumn = layout?.DateColumn,
                    }
                ),
            () => CurveHistory.Read(path, new() { Layout = layout }, CurveKind.Zero),
            () => VolatilityFile.Read(path),
            () => PortfolioFile.Read(path, ["maturity", "coupon"], _ => { }, layout),
            () => FitFile.Read(InputFile.Read(path)),
        ];
        foreach (var read in readers)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(read);
            long used = GC.GetAllocatedBytesForCurrentThread() - before;
            if (error is not (null or InvalidInputException) || used > MostBytes)
                Assert.Fail($"{layout}\n{System.Text.Encoding.Latin1.GetString(bytes)}\n{used} bytes\n{error}");
        }
    }
}

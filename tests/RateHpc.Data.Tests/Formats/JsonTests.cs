namespace RateHpc.Data.Tests;

public sealed class JsonTests : FileTests
{
    [Theory]
    [InlineData("[{'date': '2024-03-12', 'r': 3}, {'r': '4,0', 'date': '2024-03-13'}, {'date': '2024-03-14', 'r': null},]")]
    [InlineData("{'date': '2024-03-12', 'r': 3}\n{'date': '2024-03-13', 'r': 4}\n")]
    [InlineData("[{'date': 1710201600000, 'r': 3}, {'date': 1710288000000, 'r': 4e0}]")]
    [InlineData("{'columns': ['r'], 'index': [1710201600000, 1710288000000], 'data': [[3], [4]]}")]
    [InlineData("{'set': {'column_names': ['Date', 'r'], 'data': [['2024-03-12', 3], ['2024-03-13', 4]]}}")]
    [InlineData("{'date': ['2024-03-12', '2024-03-13'], 'r': [3, 4]}")]
    [InlineData("[['date', 'r'], ['2024-03-12', 3], ['2024-03-13', 4]]")]
    [InlineData("{'terms': {'url': 'u'}, 'rows': [{'d': '2024-03-12', 'r': {'v': '3'}}, {'d': '2024-03-13', 'r': {'v': '4'}}]}")]
    [InlineData("{'a': {'series': [{'id': 'x1', 'rows': [{'date': '2024-03-12', 'r': 3}, {'date': '2024-03-13', 'r': 4}]}]}}")]
    [InlineData("{'unit': 'bp', 'data': [{'date': '2024-03-12', 'r': 300}, {'date': '2024-03-13', 'r': 400}]}")]
    [InlineData("{'fields': [{'name': 'date'}, {'name': 'r'}], 'data': [{'date': '2024-03-12', 'r': 3}, {'date': '2024-03-13', 'r': 4}]}")]
    public void RecordsAreFoundAtAnyDepth(string json)
    {
        string text = json.Replace('\'', '"');
        Assert.Equal("2024-03-12=0.03 2024-03-13=0.04", Shown(Read(text, "r")));
        string wide = Files.Write("powershell.json", [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(text)]);
        Assert.Equal([0.03, 0.04], RateFile.Read(wide).Values);
    }

    [Fact]
    public void OfSeveralArraysOneCanBeChosen()
    {
        string json = "{'eur': [{'date': '2024-03-12', 'r': 3}], 'usd': [{'date': '2024-03-12', 'r': 5}]}".Replace('\'', '"');
        Check.Refused(() => Read(json), "(array eur), record 1", "options.Layout.Sheet");
        Assert.Equal([0.05], Read(json, layout: new() { Sheet = "usd" }).Values);
    }

    [Theory]
    [InlineData("[{'date': '2024-03-12', 'r': 3},\n{'date': '2024-03-13', 'r': 4", "line 2 is not valid JSON")]
    [InlineData("{'r': {'2024-03-12': 3}}", "without an array of records")]
    [InlineData("[{'date': '2024-03-12', 'r': 3, 'r': 4}]", "record 1 has the key 'r' twice")]
    [InlineData("[{'date': '2024-03-12', 'r': 3}, 4]", "record 2 is not a record")]
    [InlineData("[{'date': '2024-03-12', 'r': 3}, {'date': '2024-03-13', 'r': [4]}]", "record 2: '[4]'")]
    [InlineData("{'date': ['2024-03-12', '2024-03-13'], 'r': [3]}", "record 2 does not have one value")]
    public void AFaultIsNamedWithItsPlace(string json, string cause) => Check.Refused(() => Read(json.Replace('\'', '"')), cause);

    [Fact]
    public void DeepNestingIsRefused() => Check.Refused(() => Read(new string('[', 100_000)), "not valid JSON");
}

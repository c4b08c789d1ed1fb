namespace OnOffQp.Tests.Books;

/// <summary>Reads a journal of version 1, which was stopped one account short of the end of the sample's example.</summary>
public sealed class JournalTests : IDisposable
{
    private const string Name = "book.journal";

    private readonly Scratch scratch = new();

    public JournalTests() =>
        File.Copy(Path.Combine(SharedFolder.Checkout, "tests", "Book.Tests", "Saved", "version-1.journal"), scratch.PathOf(Name));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Version_1_is_read_and_is_what_is_written()
    {
        var (saved, outcomes) = (scratch.Read(Name), await Open());
        Assert.Equal(["drifted", "on-target", "misspelt", "one-stock"], outcomes.Keys);
        Assert.Equal(("Bank", 8070), (outcomes["drifted"].Trades[0].Asset, (int)outcomes["drifted"].Trades[0].Value));

        File.Delete(scratch.PathOf(Name));
        await Open([.. outcomes.Values]);
        Assert.Equal(saved, scratch.Read(Name));
    }

    [Fact]
    public async Task A_line_that_a_stop_cut_short_is_replaced()
    {
        scratch.Write(Name, scratch.Read(Name) + "{\"account\":\"three-stocks\",\"message\":\"" + new string('x', 500));
        Assert.Equal(4, (await Open(new Outcome("three-stocks", "Optimal", "worker", 1, [], 0.5))).Count);
        Assert.Equal(0.5, (await Open())["three-stocks"].Cost);
        Assert.EndsWith("0.5}\n", scratch.Read(Name), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("accounts.csv", "22000", "22001", "a different book")]
    [InlineData("accounts.csv", "Chps", "Chips", "a different book")]
    [InlineData("market.json", "\"min-trade\": 500", "\"min-trade\": 400", "a different book")]
    [InlineData(Name, "\"format-version\":1", "\"format-version\":2,\"new\":[]", "has format-version 2, but this release reads 1")]
    [InlineData(Name, "\"format-version\":1,", "", "line 1: there is no format-version")]
    [InlineData(Name, "\n", " ", "line 1: the line has no end")]
    [InlineData(Name, "\"status\":\"Refused\"", "\"status\":", "line 4")]
    [InlineData(Name, "\"account\":\"misspelt\"", "\"account\":\"drifted\"", "line 4: account 'drifted' is repeated")]
    [InlineData(Name, "\"account\":\"misspelt\"", "\"account\":\"other\"", "line 4: account 'other'")]
    public async Task A_journal_that_does_not_fit_is_refused_and_left_as_it_is(string file, string old, string replacement, string fault)
    {
        scratch.Edit(file, old, replacement);
        var before = scratch.Read(Name);
        var message = (await Assert.ThrowsAsync<InvalidDataException>(() => Open())).Message;
        Assert.StartsWith(scratch.PathOf(Name), message, StringComparison.Ordinal);
        Assert.Contains(fault, message, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Read(Name));
    }

    [Fact]
    public async Task A_second_run_cannot_open_the_file()
    {
        using var first = new FileStore(scratch.PathOf(Name));
        await Assert.ThrowsAsync<IOException>(() => Open());
    }

    private async Task<Dictionary<string, Outcome>> Open(params Outcome[] thenRecord)
    {
        using var store = new FileStore(scratch.PathOf(Name));
        var journal = new Journal(store, scratch.ReadBook());
        var outcomes = await journal.Open();
        foreach (var outcome in thenRecord)
            await journal.Record(outcome);
        return outcomes;
    }
}

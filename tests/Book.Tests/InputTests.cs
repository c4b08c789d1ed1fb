using System.Text;

namespace OnOffQp.Tests.Books;

public sealed class InputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_spreadsheets_file_is_read_with_its_rows_in_any_order()
    {
        scratch.Write("accounts.csv", "\uFEFFAccount,Asset,Value\r\n\"Ltd, A\", Bank ,1.5e3\r\n\r\nb,Oil,2\r\n,,\r\n\"Ltd, A\",Oil,\"500.25\"");
        var accounts = scratch.ReadBook().Accounts;
        Assert.Equal([("Ltd, A", null), ("b", null)], accounts.Select(account => (account.Name, account.Fault)));
        Assert.Equal([new("Bank", 1500), new Position("Oil", 500.25)], accounts[0].Holdings);
    }

    [Theory]
    [InlineData("bad,Gold,1", "line 4: the market has no asset 'Gold'")]
    [InlineData("bad,Oil,1,200", "line 4: the row has 4 cells")]
    [InlineData("bad,Oil,\"1,200\"", "line 4: '1,200' is not a value")]
    [InlineData("bad,Oil,-1", "line 4: '-1' is not a value")]
    [InlineData("bad,Oil,NaN", "line 4: 'NaN' is not a value")]
    [InlineData("bad,Oil,1\nbad,Oil,2", "line 5: the account already holds 'Oil'")]
    [InlineData("bad,Oil,0", "line 4: the account holds nothing")]
    public void A_bad_row_spoils_only_its_account(string rows, string fault)
    {
        scratch.Write("accounts.csv", $"account,asset,value\nfirst,Oil,1\n\n{rows}\nlast,Oil,1\n");
        var accounts = scratch.ReadBook().Accounts;
        Assert.Equal(["first", "last"], accounts.Where(account => account.Fault is null).Select(account => account.Name));
        Assert.Contains($"accounts.csv, {fault}", accounts[1].Fault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "line 1: the header must be")]
    [InlineData("account;asset;value\na;Oil;1", "line 1: the header must be")]
    [InlineData("account,asset,value\n", "there are no accounts")]
    [InlineData("account,asset,value\na,Oil,1\n,Bank,1", "line 3: the row names no account")]
    [InlineData("account,asset,value\na,Oil,1\na;Bank;1", "line 3: the row has no commas")]
    [InlineData("account,asset,value\na,\"Oil,1\nb,Bank,1\n", "line 2: a quotation mark is not closed")]
    [InlineData("account,asset,value\nCafé,Oil,1", "line 2: the text is not UTF-8")]
    public void A_file_whose_rows_cannot_be_laid_to_accounts_is_refused(string text, string fault)
    {
        File.WriteAllText(scratch.PathOf("accounts.csv"), text, Encoding.Latin1);
        AssertRefused("accounts.csv", fault);
    }

    [Theory]
    [InlineData("\"cost-rate\": 0.001, ", "", "cost-rate")]
    [InlineData("\"cost-rate\"", "\"costrate\"", "line 2, at $.rules")]
    [InlineData("\"benchmark\": 0.25", "\"benchmark\": \"25%\"", "line 6, at $.assets[1].benchmark")]
    [InlineData("\"fee-per-trade\": 10", "\"fee-per-trade\": -10", "fee-per-trade must be")]
    [InlineData("\"benchmark\": 0.25", "\"benchmark\": 25", "sum to 25.75")]
    [InlineData("\"assets\": [", "\"assets\": [null,", "an entry of assets is null")]
    [InlineData("[1.4, -1.0]", "[1.4]", "Chips")]
    [InlineData("\"Telecom\"", "\"Oil\"", "Oil")]
    [InlineData("0.004]", "-0.004]", "FactorCovariance")]
    [InlineData("[0.001, 0.004]", "null", "FactorCovariance")]
    public void A_bad_market_is_refused(string old, string replacement, string fault)
    {
        scratch.Edit("market.json", old, replacement);
        AssertRefused("market.json", fault);
    }

    private void AssertRefused(string file, string fault)
    {
        var message = Assert.Throws<InvalidDataException>(scratch.ReadBook).Message;
        Assert.StartsWith(scratch.PathOf(file), message, StringComparison.Ordinal);
        Assert.Contains(fault, message, StringComparison.Ordinal);
    }
}

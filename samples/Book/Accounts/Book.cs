using System.Security.Cryptography;
using System.Text.Json;

namespace Samples.Books;

/// <summary>An amount of money in an asset: a holding, or a trade, which is negative for a sale.</summary>
[GenerateSerializer, Immutable]
public readonly record struct Position(string Asset, double Value);

/// <summary>An account with a <paramref name="Fault"/> could not be read, and is reported in place of being solved.</summary>
[GenerateSerializer, Immutable]
public sealed record Account(string Name, Position[] Holdings, string? Fault = null)
{
    public double Value() => Holdings.Sum(holding => holding.Value);

    public Dictionary<string, double> Weights()
    {
        var total = Value();
        return Holdings.ToDictionary(holding => holding.Asset, holding => holding.Value / total);
    }
}

public sealed record Book(Market Market, Account[] Accounts)
{
    public static Book Read(string marketPath, string accountsPath)
    {
        var market = Market.Read(marketPath);
        return new(market, AccountsFile.Read(accountsPath, market));
    }

    /// <summary>Tells books apart by what they hold, so that their files may be moved. Journals store it: a change needs a new version.</summary>
    public string Fingerprint()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(Market));
        foreach (var account in Accounts)
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(new { account.Name, account.Holdings, IsSound = account.Fault is null }));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}

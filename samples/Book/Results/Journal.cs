using System.Text.Json;

namespace Samples.Books;

/// <summary>Lines that are only ever added to, and outlive the process.</summary>
public interface ILineStore
{
    string Name { get; }

    IAsyncEnumerable<string> ReadLines();

    /// <summary>A store that several runs can share drops the line if it already has one with this key.</summary>
    Task Append(string key, string line);
}

/// <summary>The stored results of a book, as lines of JSON: a header, and then an outcome for each account that is done.</summary>
public sealed class Journal(ILineStore store, Book book)
{
    private const int Version = 1;

    private readonly Header header = new(Version, book.Fingerprint());

    /// <summary>Gives the outcomes so far, by account, and begins the journal if there is none.</summary>
    public async Task<Dictionary<string, Outcome>> Open()
    {
        if (!await store.ReadLines().AnyAsync())
            await store.Append("", StrictJson.Write(header));
        var accounts = book.Accounts.Select(account => account.Name).ToHashSet();
        var outcomes = new Dictionary<string, Outcome>();
        await foreach (var (index, line) in store.ReadLines().Index())
        {
            if (index == 0)
            {
                CheckHeader(line);
                continue;
            }
            var outcome = StrictJson.Read<Outcome>(line, store.Name, index + 1);
            if (!accounts.Contains(outcome.Account) || !outcomes.TryAdd(outcome.Account, outcome))
                throw new InvalidDataException($"{store.Name}, line {index + 1}: account '{outcome.Account}' is repeated, or is not in the book.");
        }
        return outcomes;
    }

    public Task Record(Outcome outcome) => store.Append(outcome.Account, StrictJson.Write(outcome));

    private void CheckHeader(string line)
    {
        // The version is read alone, since another version may have other keys.
        if (!StrictJson.Read<Dictionary<string, JsonElement>>(line, store.Name).TryGetValue("format-version", out var version))
            throw new InvalidDataException($"{store.Name}, line 1: there is no format-version, so this is not a journal.");
        if (version.GetRawText() != $"{Version}")
            throw new InvalidDataException($"{store.Name} has format-version {version.GetRawText()}, but this release reads {Version}.");
        if (StrictJson.Read<Header>(line, store.Name) != header)
            throw new InvalidDataException($"{store.Name} holds the results of a different book. Give this one another --name.");
    }

    private sealed record Header(int FormatVersion, string Book);
}

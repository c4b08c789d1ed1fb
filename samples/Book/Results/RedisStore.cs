using StackExchange.Redis;

namespace Samples.Books;

/// <summary>Lines in a Redis list, beside the set of their keys.</summary>
public sealed class RedisStore(IDatabase redis, string book) : ILineStore
{
    private const int PageSize = 1000;

    // A script runs as one step, so two runs of a book cannot both record an account.
    private const string AppendOnce = "if redis.call('SADD', KEYS[1], ARGV[1]) == 1 then redis.call('RPUSH', KEYS[2], ARGV[2]) end";

    private readonly RedisKey keys = $"book:{{{book}}}:accounts", lines = $"book:{{{book}}}:journal";

    public string Name => $"Redis key {lines}";

    public async IAsyncEnumerable<string> ReadLines()
    {
        for (var start = 0; await redis.ListRangeAsync(lines, start, start + PageSize - 1) is { Length: > 0 } page; start += page.Length)
        {
            foreach (var line in page)
                yield return line.ToString();
        }
    }

    public Task Append(string key, string line) => redis.ScriptEvaluateAsync(AppendOnce, [keys, lines], [key, line]);
}

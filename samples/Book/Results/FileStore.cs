using System.Text;

namespace Samples.Books;

/// <summary>Lines in a file, which is locked against a second run.</summary>
public sealed class FileStore : ILineStore, IDisposable
{
    private readonly FileStream file;
    private readonly Lock appending = new();
    private long end;

    public FileStore(string path)
    {
        Name = path;
        file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

        // A stop in the middle of a write leaves a line with no end. It is not read, and the next line takes its place.
        for (end = file.Length; end > 0; end--)
        {
            file.Position = end - 1;
            if (file.ReadByte() == '\n')
                break;
        }
        if (end == 0 && file.Length > 0)
        {
            file.Dispose();
            throw new InvalidDataException($"{path}, line 1: the line has no end, so this is not a journal. Move it, or give another --name.");
        }
    }

    public string Name { get; }

    public async IAsyncEnumerable<string> ReadLines()
    {
        var isTorn = end < file.Length;
        file.Position = 0;
        using var reader = new StreamReader(file, leaveOpen: true);
        while (await reader.ReadLineAsync() is { } line && !(isTorn && reader.Peek() < 0))
            yield return line;
    }

    public Task Append(string key, string line)
    {
        lock (appending)
        {
            var bytes = Encoding.UTF8.GetBytes(line + "\n");
            if (end < file.Length)
                file.SetLength(end);
            file.Position = end;
            file.Write(bytes);
            file.Flush();
            end += bytes.Length;
        }
        return Task.CompletedTask;
    }

    public void Dispose() => file.Dispose();
}

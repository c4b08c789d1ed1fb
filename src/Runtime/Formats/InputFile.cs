namespace OnOffQp.Formats;

/// <summary>Opens what the user named as input.</summary>
internal static class InputFile
{
    /// <summary>A seekable stream of the file. Of a pipe it holds a little more than <paramref name="limit"/> bytes at most.</summary>
    public static Stream Open(string path, long limit)
    {
        try
        {
            // A spreadsheet program may have the file open for writing.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file.CanSeek)
                return file;
            using (file)
                return Buffered(file, limit);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = Directory.Exists(path) ? "this is a folder, not a file." : File.Exists(path) ? error.Message : "there is no such file.";
            throw new ModelException($"{path}: {reason}", error);
        }
    }

    private static MemoryStream Buffered(Stream pipe, long limit)
    {
        var (copy, buffer) = (new MemoryStream(), new byte[1 << 16]);
        while (copy.Length <= limit && pipe.Read(buffer) is > 0 and var count)
            copy.Write(buffer, 0, count);
        copy.Position = 0;
        return copy;
    }
}

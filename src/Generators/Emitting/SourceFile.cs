using System.Globalization;

namespace OnOffQp.Generators.Emitting;

internal sealed record SourceFile(string Name, string Text)
{
    /// <summary>FNV-1a, which unlike GetHashCode is the same in every process.</summary>
    public static string Hash(string text) =>
        text.Aggregate(14695981039346656037, (sum, letter) => unchecked((sum ^ letter) * 1099511628211))
            .ToString("x16", CultureInfo.InvariantCulture);
}

/// <summary>A model's generated file, and the kernels that it refers to.</summary>
internal sealed record ModelSource(SourceFile File, EquatableArray<SourceFile> Kernels);

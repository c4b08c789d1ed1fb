namespace OnOffQp.Numerics;

/// <summary>A sparse factor would pass <see cref="LdlPattern.MaxEntries"/>. Nothing has been changed, so the caller may go on without it.</summary>
internal sealed class FactorTooLargeException : Exception;

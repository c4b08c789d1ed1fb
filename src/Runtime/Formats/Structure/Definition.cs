namespace OnOffQp.Formats;

/// <summary>The way back from a reformulation: the file's value of a column, from the values after it.</summary>
/// <param name="Column">The column.</param>
/// <param name="Value">Its value in the file.</param>
/// <param name="IsEliminated">The column has left the problem. Otherwise it is a binary that now stands for its complement.</param>
internal sealed record Definition(int Column, FileExpression Value, bool IsEliminated);

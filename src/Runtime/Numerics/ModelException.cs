namespace OnOffQp;

/// <summary>The model or its data is refused before solving. The message names the member, key, file or line, and how to mend it.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}

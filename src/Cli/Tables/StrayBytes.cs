using System.Text;

namespace OnOffQp.Cli.Tables;

/// <summary>Reads bytes that are not UTF-8 in a code page, so that a name is the same in rows that were saved by different programs.</summary>
internal sealed class StrayBytes(Encoding codePage) : DecoderFallback
{
    public bool WereMet { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private string Decode(byte[] bytes)
    {
        WereMet = true;
        return codePage.GetString(bytes);
    }

    private sealed class Buffer(StrayBytes owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (text, next) = (owner.Decode(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? text[next++] : '\0';

        public override bool MovePrevious() => next > 0 && --next >= 0;
    }
}

using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace BeamSweep.Sweeps.Text;

/// <summary>A text file in whichever encoding an editor or spreadsheet saved it.</summary>
internal sealed class TextFile
{
    /// <summary>Of a config, a profile or a measurement. Case lists are streamed, and have no limit.</summary>
    public const int MaxBytes = 1 << 20;

    private const int Chunk = 1 << 16;

    private readonly Encoding encoding;
    private readonly DateTime written;

    // A pipe can be read only once, so it is kept.
    private readonly byte[]? piped;

    private TextFile(string path, long maxBytes)
    {
        Path = path;
        using FileStream stream = OpenShared(path);
        if (!stream.CanSeek || stream.Length == 0)
        {
            byte[] buffer = new byte[MaxBytes + 1];
            piped = buffer[..stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
            maxBytes = MaxBytes;
        }

        if ((piped?.Length ?? stream.Length) > maxBytes)
        {
            throw new Source(path).Error(
                $"the file is larger than the limit of {maxBytes >> 20} MB; a long list of cases belongs in a file given to --cases"
            );
        }

        written = piped is null ? File.GetLastWriteTimeUtc(path) : default;
        encoding = Detect(piped is null ? stream : new MemoryStream(piped));
    }

    public string Path { get; }

    /// <summary>Whether it is not Unicode, so that its encoding is a guess.</summary>
    public bool IsGuessed => encoding.IsSingleByte;

    /// <summary>Opens a file that <paramref name="namedAt"/> asks for, or the command line.</summary>
    public static TextFile Open(string path, long maxBytes = MaxBytes, Source? namedAt = null)
    {
        try
        {
            return new(path, maxBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "it is a folder; name a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "there is no such file; check the path"
                : error.Message;
            throw namedAt?.Error($"cannot read {path}: {cause}") ?? new Source(path).Error(cause);
        }
    }

    public StreamReader OpenReader()
    {
        if (piped is null && File.GetLastWriteTimeUtc(Path) != written)
        {
            throw new IOException($"{Path} changed while it was being read; run the command again");
        }

        return new(piped is null ? OpenShared(Path) : new MemoryStream(piped), encoding, detectEncodingFromByteOrderMarks: true, Chunk);
    }

    public string ReadAll()
    {
        using StreamReader reader = OpenReader();
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    // A spreadsheet that has the file open holds it for writing.
    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>The encoding to assume if there is no byte-order mark.</summary>
    private Encoding Detect(Stream stream)
    {
        byte[] bytes = new byte[Chunk];
        int length = stream.ReadAtLeast(bytes, Chunk, throwOnEndOfStream: false);
        ReadOnlySpan<byte> head = bytes.AsSpan(0, length);
        switch (head)
        {
            case [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..]:
                return Encoding.UTF8;
            case [not 0, 0, not 0, 0, ..]:
                return Encoding.Unicode;
            case [0, not 0, 0, not 0, ..]:
                return Encoding.BigEndianUnicode;
            case [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw new Source(Path).Error("this is a workbook or a zip archive, not text; save it as CSV or unpack it");
            case [0x1F, 0x8B, ..]:
                throw new Source(Path).Error("this is a gzip archive, not text; unpack it");
            case var _ when head.Contains((byte)0):
                throw new Source(Path).Error("this is a binary file, not text");
        }

        char[] chars = new char[Chunk];
        while (length > 0)
        {
            bool isLast = length < Chunk;
            if (
                Utf8.ToUtf16(bytes.AsSpan(0, length), chars, out int read, out _, replaceInvalidSequences: false, isLast)
                == OperationStatus.InvalidData
            )
            {
                return CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;
            }

            int carried = length - read;
            bytes.AsSpan(read, carried).CopyTo(bytes);
            length = carried + stream.ReadAtLeast(bytes.AsSpan(carried), Chunk - carried, throwOnEndOfStream: false);
        }

        return Encoding.UTF8;
    }
}

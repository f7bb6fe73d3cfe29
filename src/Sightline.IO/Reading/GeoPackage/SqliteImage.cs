using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sightline.IO.Reading;

/// <summary>A database opened on a copy of a file's bytes, so that the file gets no lock, no journal and no write.</summary>
internal sealed class SqliteImage : IDisposable
{
    private const int WriteVersion = 18, ReadVersion = 19, WithoutLog = 1;

    private readonly SqliteConnection connection = new("Data Source=:memory:;Pooling=False");
    private GCHandle pinned;

    public void Open(ReadOnlySpan<byte> file)
    {
        byte[] bytes = file.ToArray();
        pinned = GCHandle.Alloc(bytes, GCHandleType.Pinned);

        // A database in memory cannot be in the mode of a write-ahead log.
        if (bytes.Length > ReadVersion)
            bytes[WriteVersion] = bytes[ReadVersion] = WithoutLog;
        connection.Open();
        sqlite3 handle = connection.Handle!;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_deserialize(
            handle, "main", pinned.AddrOfPinnedObject(), bytes.Length, bytes.Length, raw.SQLITE_DESERIALIZE_READONLY), handle);
        raw.sqlite3_limit(handle, raw.SQLITE_LIMIT_LENGTH, Math.Max(bytes.Length, 1 << 16));
        foreach (string setting in (string[])["trusted_schema = OFF", "cell_size_check = ON"])
            _ = Rows($"PRAGMA {setting}").Count();
    }

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The reader at each row of a query in turn.</summary>
    public IEnumerable<SqliteDataReader> Rows(string query)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = query;
        using SqliteDataReader reader = command.ExecuteReader();
        while (reader.Read())
            yield return reader;
    }

    public void Dispose()
    {
        connection.Dispose();
        if (pinned.IsAllocated)
            pinned.Free();
    }
}

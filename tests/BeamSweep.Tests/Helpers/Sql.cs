using DuckDB.NET.Data;

namespace BeamSweep.Tests;

internal static class Sql
{
    /// <summary>The first column of what DuckDB answers, with a run's parts as the table "run".</summary>
    public static long[] Longs(string run, string query)
    {
        using var database = new DuckDBConnection("DataSource=:memory:");
        database.Open();
        using DuckDBCommand command = database.CreateCommand();
        command.CommandText = $"with run as (select * from '{run}/*.parquet') {query}";
        return [.. command.ExecuteReader().Cast<System.Data.IDataRecord>().Select(row => row.GetInt64(0))];
    }
}

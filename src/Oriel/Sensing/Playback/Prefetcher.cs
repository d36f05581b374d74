using System.Runtime.ExceptionServices;

namespace Oriel.Sensing;

/// <summary>
/// Reads the next value on a thread of its own while the present one is in use. So its user allocates nothing, and at
/// most two are in memory.
/// </summary>
internal sealed class Prefetcher<TKey, TValue> : IDisposable
    where TKey : class
{
    private readonly Func<TKey, TValue> _read;
    private readonly SemaphoreSlim _requested = new(0);
    private readonly SemaphoreSlim _finished = new(0);
    private readonly Thread _reader;
    private TKey? _current;
    private TKey? _upcoming;
    private TValue _value = default!;
    private TValue _result = default!;
    private ExceptionDispatchInfo? _failure;

    public Prefetcher(Func<TKey, TValue> read)
    {
        _read = read;
        _reader = new Thread(Read) { Name = "Oriel recording", IsBackground = true };
        _reader.Start();
    }

    /// <summary>Counts the values that have been current.</summary>
    public long Serial { get; private set; }

    /// <summary>Waits for the wanted value if it must, and starts on the next.</summary>
    public TValue Get(TKey wanted, TKey? next)
    {
        if (!ReferenceEquals(wanted, _current))
        {
            if (!ReferenceEquals(wanted, _upcoming))
                Request(wanted);
            AwaitReader();
            _failure?.Throw();
            _current = wanted;
            _value = _result;
            Serial = Serial + 1;
        }

        if (next is not null && !ReferenceEquals(next, _current) && !ReferenceEquals(next, _upcoming))
            Request(next);
        return _value;
    }

    public void Dispose()
    {
        Request(null);
        _reader.Join();
        _requested.Dispose();
        _finished.Dispose();
    }

    private void Request(TKey? key)
    {
        AwaitReader();
        _upcoming = key;
        _requested.Release();
    }

    private void AwaitReader()
    {
        if (_upcoming is not null)
            _finished.Wait();
        _upcoming = null;
    }

    private void Read()
    {
        for (_requested.Wait(); _upcoming is { } key; _requested.Wait())
        {
            try
            {
                _result = _read(key);
                _failure = null;
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }

            _finished.Release();
        }
    }
}

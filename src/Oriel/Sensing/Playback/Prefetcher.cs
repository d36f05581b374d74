using System.Runtime.ExceptionServices;

namespace Oriel.Sensing;

/// <summary>
/// Reads the next value on a background thread while the current one is in use. The calling thread therefore allocates
/// nothing, and at most two values are in memory.
/// </summary>
internal sealed class Prefetcher<TKey, TValue> : IDisposable
    where TKey : class
{
    private readonly Func<TKey, TValue> _read;
    private readonly SemaphoreSlim _requested = new(0);
    private readonly SemaphoreSlim _finished = new(0);
    private readonly Thread _reader;

    private TKey? _currentKey;
    private TValue _currentValue = default!;

    // The reader thread owns these from a release of _requested until it releases _finished.
    private TKey? _pendingKey;
    private TValue _pendingValue = default!;
    private ExceptionDispatchInfo? _failure;

    public Prefetcher(Func<TKey, TValue> read)
    {
        _read = read;
        _reader = new Thread(Read) { Name = "Oriel recording", IsBackground = true };
        _reader.Start();
    }

    /// <summary>A count that rises whenever another value becomes the current one.</summary>
    public long Serial { get; private set; }

    /// <summary>Returns the wanted value, waiting for it if necessary, and starts to read the next.</summary>
    public TValue Get(TKey wanted, TKey? next)
    {
        if (!ReferenceEquals(wanted, _currentKey))
        {
            if (!ReferenceEquals(wanted, _pendingKey))
                Request(wanted);
            AwaitReader();
            _failure?.Throw();

            _currentKey = wanted;
            _currentValue = _pendingValue;
            Serial++;
        }

        if (next is not null && !ReferenceEquals(next, _currentKey) && !ReferenceEquals(next, _pendingKey))
            Request(next);
        return _currentValue;
    }

    public void Dispose()
    {
        Request(null);
        _reader.Join();
        _requested.Dispose();
        _finished.Dispose();
    }

    /// <summary>Starts to read a value. A null key ends the reader thread.</summary>
    private void Request(TKey? key)
    {
        AwaitReader();
        _pendingKey = key;
        _requested.Release();
    }

    private void AwaitReader()
    {
        if (_pendingKey is not null)
            _finished.Wait();
        _pendingKey = null;
    }

    private void Read()
    {
        while (true)
        {
            _requested.Wait();
            if (_pendingKey is not { } key)
                return;

            try
            {
                _pendingValue = _read(key);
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

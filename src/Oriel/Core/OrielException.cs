namespace Oriel;

/// <summary>
/// A failure whose message is written for the person who runs the program: what went wrong, and what to do.
/// </summary>
/// <param name="message">The cause and, where there is one, the remedy.</param>
/// <param name="inner">The fault underneath.</param>
public class OrielException(string message, Exception? inner = null) : Exception(message, inner);

// Spans for OpenTelemetry, where the app has registered a tracer provider. Every copy of
// @opentelemetry/api 1 keeps that under one global symbol, so this needs none of its own.

interface Span {
  setAttribute(name: string, value: string): void;
  setStatus(status: { code: number }): void;
  end(): void;
}

interface Tracer {
  startActiveSpan<T>(name: string, options: object, work: (span: Span) => T): T;
}

const API = Symbol.for('opentelemetry.js.api.1');
const CLIENT_KIND = 2;
const ERROR_STATUS = 2;

type Registry = { [API]?: { trace?: { getTracer(name: string): Tracer } } };

export interface SpanDetails {
  name: string;
  attributes: Record<string, string>;
  callsDatabase?: boolean;
}

export function isTracing(): boolean {
  return (globalThis as Registry)[API]?.trace !== undefined;
}

/** With no provider, it only calls `work`. */
export function traced<T>(describe: () => SpanDetails, work: () => Promise<T>): Promise<T> {
  const provider = (globalThis as Registry)[API]?.trace;
  if (!provider) return work();
  const { name, attributes, callsDatabase } = describe();
  const options = { attributes, ...(callsDatabase && { kind: CLIENT_KIND }) };
  return provider.getTracer('prisma-nestjs').startActiveSpan(name, options, async (span) => {
    try {
      return await work();
    } catch (error) {
      // The code alone: a message may quote the data.
      const { code, name: type } = Object(error) as { code?: unknown; name?: unknown };
      span.setAttribute('error.type', String(code ?? type));
      span.setStatus({ code: ERROR_STATUS });
      throw error;
    } finally {
      span.end();
    }
  });
}

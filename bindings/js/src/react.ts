"use client";

// `spanmark/react`: a component over `spanmark/dom`.

import {
  createElement,
  type HTMLAttributes,
  type ReactElement,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { MarkdownView, type ViewOptions } from "./dom.js";

export interface MarkdownProps
  extends Omit<HTMLAttributes<HTMLDivElement>, "children" | "dangerouslySetInnerHTML"> {
  /** The whole text so far. */
  text: string;
  /** Whether more of it is to come. */
  streaming?: boolean | undefined;
  /** They are compared by value, but for functions: give the component a new `key` to change one. */
  options?: Omit<ViewOptions, "streaming"> | undefined;
}

/** React 18 warns of a layout effect on the server, where no effect runs. */
const useEffectBeforePaint = typeof document === "undefined" ? useEffect : useLayoutEffect;

/** A `<div>` that shows Markdown. React leaves its children to a `MarkdownView`. */
export function Markdown({ text, streaming, options, ...attributes }: MarkdownProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<MarkdownView>(undefined);
  const latest = useRef({ text, streaming });
  const [failure, setFailure] = useState<{ error: unknown }>();
  // A view that has been finished stays exact, so each new stream needs a new one.
  const [streams, setStreams] = useState({ streaming, count: 0 });
  if (streams.streaming !== streaming) {
    setStreams({ streaming, count: streams.count + (streaming ? 1 : 0) });
  }

  useEffectBeforePaint(() => {
    let isWanted = true;
    const start = (created: MarkdownView): void => {
      if (isWanted) view.current = show(created, latest.current);
      else created.free();
    };
    const fail = (error: unknown): void => setFailure({ error });
    MarkdownView.create(element.current as Element, options)
      .then(start)
      .catch(fail);
    return () => {
      isWanted = false;
      view.current?.free();
      view.current = undefined;
    };
  }, [keyOf(options), streams.count]);

  useEffectBeforePaint(() => {
    latest.current = { text, streaming };
    if (view.current) show(view.current, latest.current);
  }, [text, streaming]);

  if (failure) throw failure.error;
  return createElement("div", { ...attributes, ref: element });
}

function show(view: MarkdownView, { text, streaming }: MarkdownProps): MarkdownView {
  view.set(text);
  if (!streaming) view.finish();
  return view;
}

function keyOf(options: MarkdownProps["options"]): string | undefined {
  return JSON.stringify(options, (_, value) => (typeof value === "function" ? "function" : value));
}

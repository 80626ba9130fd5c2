'use client';

import { createContext, useContext, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { RollcallProvider } from '../../components/provider';
import { LANGUAGE_COOKIE, type Visit } from '../../lib/server/pages/visit';

interface CurrentVisit extends Visit {
  /** Changes the language of the whole page, with its header and footer. */
  setLanguage: (language: Visit['language']) => void;
}

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Keeps a visitor's choice where the server can read it. */
export function remember(cookie: string, value: string): void {
  document.cookie = `${cookie}=${value}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
}

const VisitContext = createContext<CurrentVisit | undefined>(undefined);

export function VisitProvider({ visit, children }: { visit: Visit; children: ReactNode }): ReactElement {
  const [language, showIn] = useState(visit.language);
  const current = useMemo(() => {
    function setLanguage(chosen: Visit['language']): void {
      remember(LANGUAGE_COOKIE, chosen);
      showIn(chosen);
    }
    return { ...visit, language, setLanguage };
  }, [visit, language]);
  return (
    <VisitContext.Provider value={current}>
      <RollcallProvider basePath={`${visit.root}/api`}>{children}</RollcallProvider>
    </VisitContext.Provider>
  );
}

/** The operator's choices and the request, as the server saw them. */
export function useVisit(): CurrentVisit {
  const visit = useContext(VisitContext);
  if (!visit) throw new Error('A page must be rendered inside Document.');
  return visit;
}

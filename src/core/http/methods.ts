/** Whether a method asks for no change on the server (RFC 9110). */
export const isSafe = (method: string): boolean => /^(GET|HEAD|OPTIONS|TRACE)$/.test(method)

export const isRead = (method: string): boolean => /^(GET|HEAD)$/.test(method)
